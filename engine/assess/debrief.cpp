#include "engine/assess/debrief.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/assess/findings.hpp"
#include "engine/assess/lesion.hpp"

namespace ablate {
namespace {

/// A measure of safety can only cost points, since to do no harm is the least that is expected.
bool only_deducts(std::string_view measure) {
  return std::ranges::count(safety_measures(), measure, &Measure::name) > 0;
}

/// These do not apply to a tumour that was rightly left alone.
bool is_of_cure(std::string_view measure) {
  return measure == "coverage" || measure == "margin" || measure == "track";
}

double weight_of(const Score::Item& item, const Goal& goal) {
  if (!only_deducts(item.measure)) return goal.weight;
  return item.is_met ? 0 : goal.weight * (1 - item.mark / item.value);
}

/// A missed mark earns at most half.
double share_earned(const Score::Item& item) {
  if (item.is_met) return 1;
  if (only_deducts(item.measure)) return 0;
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
          .at_s = found.at_s,
          .message = is_met ? found.what : found.what + " " + found.advice};
}

/// A required measure that cannot be judged is not met, and its value earns nothing.
Score::Item unjudged(const Measure& measure, const Goal& goal, double time_s) {
  return {
      .measure = std::string(measure.name),
      .mark = goal.mark.value_or(0),
      .is_required = true,
      .at_s = time_s,
      .message = fmt::format("This is required, but cannot be judged: {}.", measure.why_unjudged)};
}

std::vector<Score::Error> critical_errors_made(const Problem& problem, const Objectives& objectives,
                                               const Debrief& facts) {
  std::vector<Score::Error> made;
  for (std::size_t index = 0; index < critical_errors().size(); ++index) {
    const CriticalRule& rule = objectives.rules.at(index);
    if (!rule.fails) continue;
    if (const auto found = critical_errors()[index].find(problem, facts, rule.limit)) {
      made.push_back({rule.error, found->at_s, found->what});
    }
  }
  return made;
}

double heat_killed_ml(const FieldSet& fields) {
  std::vector<float> level(fields.damage.size());
  for (std::size_t node = 0; node < level.size(); ++node)
    level[node] = heat_kill_level(fields.is_fluid[node] ? 0 : fields.damage[node]);
  return 1e-3 * contour(*fields.mesh, level).enclosed_mm3;
}

double liver_volume_ml(const Problem& problem, const TetMesh& mesh) {
  constexpr double typical_ml = 1500;
  if (problem.anatomy.is_bench()) return typical_ml;
  // With every node at the threshold, all of the liver counts.
  return std::max(liver_lost_ml(problem, mesh, std::vector<float>(mesh.nodes_mm.size())), 1.0);
}

Score score(const Problem& problem, const Objectives& objectives, const Debrief& facts) {
  Score result{.critical = critical_errors_made(problem, objectives, facts),
               .pass_points = objectives.pass_points};
  const bool is_excused = is_rightly_declined(facts);
  result.has_passed = result.critical.empty();
  double weights = 0;
  for (std::size_t index = 0; index < measures().size(); ++index) {
    const Measure& measure = measures()[index];
    const Goal& goal = objectives.goals.at(index);
    if (is_excused && is_of_cure(measure.name)) continue;
    const std::optional<Finding> found = measure.find(problem, facts);
    if (!goal.is_required && (!found || found->is_moot || goal.weight == 0)) continue;
    Score::Item& item = result.items.emplace_back(found ? judge(measure, goal, *found)
                                                        : unjudged(measure, goal, facts.time_s));
    item.max_points = weight_of(item, goal);
    weights += item.max_points;
    result.has_passed = result.has_passed && (item.is_met || !item.is_required);
  }
  // To leave the patient alone is safe, but earns nothing.
  const bool earns = objectives.is_drill || is_excused ||
                     std::ranges::any_of(facts.tumours, [](const TumourResult& tumour) {
                       return tumour.coverage > 0;
                     });
  for (Score::Item& item : result.items) {
    item.max_points *= weights > 0 ? 100 / weights : 0;
    item.points = earns ? item.max_points * share_earned(item) : 0;
    result.total = std::min(result.total + item.points, 100.0);
  }
  result.has_passed = result.has_passed && !result.lacks_points();
  return result;
}

}  // namespace

const Score::Item* Score::item(std::string_view measure) const {
  const auto found = std::ranges::find(items, measure, &Item::measure);
  return found != items.end() ? &*found : nullptr;
}

Names Score::reasons_to_fail() const {
  Names reasons;
  for (const Error& error : critical)
    reasons.emplace_back(critical_errors()[critical_error_index(error.name)].title);
  for (const Item& each : items) {
    if (each.is_required && !each.is_met) reasons.emplace_back(find_measure(each.measure).title);
  }
  if (reasons.empty() && lacks_points()) reasons.emplace_back("Too few points");
  return reasons;
}

std::optional<double> Debrief::track_sealed() const {
  if (log.tracks.empty()) return std::nullopt;
  double length_mm = 0;
  double unsealed_mm = 0;
  for (const Logbook::Track& track : log.tracks) {
    length_mm += static_cast<double>(track.length_mm);
    unsealed_mm += static_cast<double>(track.unsealed_mm.size());
  }
  return length_mm > 0 ? 1 - unsealed_mm / length_mm : 0;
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
                const Logbook& log, const Circumstances& circumstances) {
  const std::vector<float> level = lesion_level(fields);
  Debrief result{.time_s = circumstances.time_s,
                 .zones = find_zones(fields, level, log, circumstances.first_axis,
                                     shrunken_mesh(fields, level)),
                 .liver_lost_ml = liver_lost_ml(problem, *fields.mesh, level),
                 .liver_ml = liver_volume_ml(problem, *fields.mesh),
                 .log = log,
                 .circumstances = circumstances,
                 .tissue = problem.variation};
  seal_tracks(result.log, *fields.mesh, level);
  if (!log.trains.empty()) result.heat_killed_ml = heat_killed_ml(fields);
  const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  if (tumours.empty()) return result;
  const MarginGauge gauge(problem, fields, level, contour(*fields.mesh, level));
  for (const Tumour& tumour : tumours) result.tumours.push_back(gauge.judge(tumour));
  result.score = score(problem, objectives, result);
  return result;
}

}  // namespace ablate
