#include "engine/assess/debrief.hpp"

#include <algorithm>

#include "engine/assess/lesion.hpp"

namespace ablate {
namespace {

/// A missed mark earns at most half.
double share_earned(const Score::Item& item) {
  if (item.is_met) return 1;
  const double ratio =
      find_measure(item.measure).wants_more ? item.value / item.mark : item.mark / item.value;
  return std::isfinite(ratio) ? 0.5 * std::clamp(ratio, 0.0, 1.0) : 0;
}

Score::Item judge(const Measure& measure, const Goal& goal, const Finding& found) {
  const double mark = goal.mark.value_or(found.default_mark);
  const bool is_met = measure.wants_more ? found.value >= mark : found.value <= mark;
  return {.measure = std::string(measure.name),
          .value = found.value,
          .mark = mark,
          .is_met = is_met,
          .is_required = goal.is_required,
          .max_points = goal.weight,
          .at_s = found.at_s,
          .message = is_met ? found.what : found.what + " " + found.advice};
}

Score score(const Problem& problem, const Objectives& objectives, const Debrief& facts) {
  Score result{.has_passed = true};
  double weights = 0;
  for (std::size_t index = 0; index < measures().size(); ++index) {
    const Measure& measure = measures()[index];
    const Goal& goal = objectives.goals.at(index);
    const std::optional<Finding> found = measure.find(problem, facts);
    if (!found || (goal.weight == 0 && !goal.is_required)) continue;
    const Score::Item& item = result.items.emplace_back(judge(measure, goal, *found));
    weights += goal.weight;
    result.has_passed = result.has_passed && (item.is_met || !item.is_required);
  }
  // To leave the patient alone is safe, but earns nothing.
  const bool has_treated = std::ranges::any_of(
      facts.tumours, [](const TumourResult& tumour) { return tumour.coverage > 0; });
  for (Score::Item& item : result.items) {
    item.max_points *= weights > 0 ? 100 / weights : 0;
    item.points = has_treated ? item.max_points * share_earned(item) : 0;
    result.total = std::min(result.total + item.points, 100.0);
  }
  return result;
}

}  // namespace

const Score::Item* Score::item(std::string_view measure) const {
  const auto found = std::ranges::find(items, measure, &Item::measure);
  return found != items.end() ? &*found : nullptr;
}

std::optional<double> Debrief::track_sealed() const {
  double length_mm = 0;
  double unsealed_mm = 0;
  for (const Logbook::Track& track : log.tracks) {
    length_mm += static_cast<double>(track.length_mm);
    unsealed_mm += static_cast<double>(track.unsealed_mm.size());
  }
  return length_mm > 0 ? std::optional(1 - unsealed_mm / length_mm) : std::nullopt;
}

std::optional<double> Debrief::min_margin_mm() const {
  return tumours.empty() ? std::nullopt
                         : std::ranges::min(tumours, {}, &TumourResult::margin_mm).margin_mm;
}

void seal_tracks(Logbook& log, const SearchableMesh& mesh, const std::vector<float>& level) {
  for (Logbook::Track& track : log.tracks) {
    std::erase_if(track.unsealed_mm,
                  [&](const Vec3& point) { return mesh.locator.locate(point).sample(level) >= 0; });
  }
}

Debrief debrief(const Problem& problem, const Objectives& objectives, const FieldSet& fields,
                const Logbook& log, double time_s) {
  const std::vector<float> level = lesion_level(fields);
  Debrief result{time_s, {}, liver_lost_ml(problem, *fields.mesh, level), log};
  seal_tracks(result.log, *fields.mesh, level);
  const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  if (tumours.empty()) return result;
  const MarginGauge gauge(problem, fields, level, contour(*fields.mesh, level));
  for (const Tumour& tumour : tumours) result.tumours.push_back(gauge.judge(tumour));
  result.score = score(problem, objectives, result);
  return result;
}

}  // namespace ablate
