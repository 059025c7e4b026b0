#include "engine/course/standing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.hpp"

namespace ablate {
namespace {

using Attempts = std::vector<const Attempt*>;

constexpr int recent_attempts = 5;
constexpr int misses_of_weakness = 2;
constexpr int safe_attempts = 10;

/// A script, a take-over and what follows a Finish are not a trainee's own work from the start.
Attempts own_attempts(std::span<const Attempt> all, const std::string& trainee) {
  const std::string name = lower_case(trainee);
  Attempts own;
  for (const Attempt& each : all) {
    const AttemptLabel& label = each.facts.label;
    if (each.problem.empty() && lower_case(label.trainee) == name &&
        (label.origin == Origin::begun || label.origin == Origin::resumed))
      own.push_back(&each);
  }
  std::ranges::stable_sort(
      own, {}, [](const Attempt* each) -> const std::string& { return each->facts.header.date; });
  return own;
}

std::string day_of(const Attempt& attempt) {
  return attempt.facts.header.date.substr(0, attempt.facts.header.date.find('T'));
}

bool has_passed(const Attempt& attempt) {
  const Score* score = attempt.score();
  return score != nullptr && score->has_passed && !attempt.is_in_doubt() && attempt.facts.results &&
         attempt.facts.results->debrief.circumstances.finished_s;
}

bool is_unlocked(const Course::Unit& unit, const Standing& standing) {
  return std::ranges::all_of(
      unit.after, [&](std::size_t index) { return standing.units[index].mastered_on.has_value(); });
}

void count(const Attempt& attempt, const Course::Unit& unit, Standing::Unit& state) {
  ++state.attempts;
  state.streak = has_passed(attempt) ? state.streak + 1 : 0;
  if (has_passed(attempt))
    state.best_points = std::max(state.best_points.value_or(0), attempt.score()->total);
  if (state.streak >= unit.passes && !state.mastered_on) state.mastered_on = day_of(attempt);
}

bool was_resumed(const Attempt& broken, const Attempts& attempts) {
  return std::ranges::any_of(attempts, [&](const Attempt* each) {
    const ReplayHeader& header = each->facts.header;
    return each->facts.results && each->facts.label.origin == Origin::resumed &&
           header.case_name == broken.facts.header.case_name &&
           header.seed == broken.facts.header.seed;
  });
}

void follow_units(const Course& course, const Attempts& attempts, Standing& standing) {
  std::set<std::pair<std::string, std::optional<std::uint32_t>>> seen;
  for (const Attempt* each : attempts) {
    const auto& [header, label, results] = each->facts;
    // An exam that broke off is no pass, so that pulling the plug saves nobody.
    if (!results && (!label.is_exam || was_resumed(*each, attempts))) continue;
    if (!seen.emplace(header.case_name, header.seed).second || label.is_seed_given) continue;
    for (std::size_t index = 0; index < course.units.size(); ++index) {
      const Course::Unit& unit = course.units[index];
      if (unit.case_name != header.case_name ||
          (unit.is_exam && !(label.is_exam && is_unlocked(unit, standing))))
        continue;
      count(*each, unit, standing.units[index]);
      if (!unit.is_exam) continue;
      standing.exams.push_back(each);
      break;  // One sitting is one exam.
    }
  }
  for (std::size_t index = 0; index < course.units.size(); ++index)
    standing.units[index].is_unlocked = is_unlocked(course.units[index], standing);
}

void add_stage_badges(const Course& course, Standing& standing) {
  for (std::size_t index = 0; index < course.units.size(); ++index) {
    const std::string& stage = course.units[index].stage;
    const std::optional<std::string>& mastered_on = standing.units[index].mastered_on;
    if (stage.empty()) continue;
    const auto known = std::ranges::find(standing.badges, stage, &Standing::Badge::title);
    if (known == standing.badges.end()) {
      standing.badges.push_back({stage, "Master every unit of this stage.", mastered_on});
    } else {
      known->earned_on =
          known->earned_on && mastered_on ? std::max(known->earned_on, mastered_on) : std::nullopt;
    }
  }
}

void add_totals(const Attempts& attempts, Standing& standing) {
  Standing::Badge safe{
      "Safe hands",
      fmt::format("Use a needle in {} attempts in a row without harm.", safe_attempts)};
  int harmless = 0;
  for (const Attempt* each : attempts) {
    const Score* score = each->score();
    if (score == nullptr || !each->facts.results) continue;
    const Debrief& facts = each->facts.results->debrief;
    ++standing.attempts;
    standing.simulated_s += facts.time_s;
    standing.critical_errors += score->critical.empty() ? 0 : 1;
    if (facts.log.advance_mm > 0) ++harmless;
    if (!score->critical.empty() || !facts.log.incidents.empty()) harmless = 0;
    if (harmless >= safe_attempts && !safe.earned_on) safe.earned_on = day_of(*each);
  }
  standing.badges.push_back(safe);
}

/// A measure that the latest two attempts have met is no weakness any more.
std::vector<Standing::Weakness> weaknesses_of(const Attempts& attempts) {
  std::vector<Standing::Weakness> all;
  for (const Measure& measure : measures()) {
    Standing::Weakness found{std::string(measure.name)};
    for (auto each = attempts.rbegin(); each != attempts.rend() && found.of < recent_attempts;
         ++each) {
      const Score* score = (*each)->score();
      const Score::Item* item = score != nullptr ? score->item(measure.name) : nullptr;
      if (item == nullptr) continue;
      found.missed += item->is_met ? 0 : 1;
      if (++found.of == misses_of_weakness && found.missed == 0) break;
    }
    if (found.missed >= misses_of_weakness) all.push_back(found);
  }
  std::ranges::stable_sort(all, std::greater(), [](const Standing::Weakness& each) {
    return std::pair(each.missed, -each.of);
  });
  return all;
}

void choose_next(const Course& course, Standing& standing) {
  const auto first = [&](const auto& suits) -> std::optional<std::size_t> {
    for (std::size_t index = 0; index < course.units.size(); ++index) {
      if (standing.units[index].is_unlocked && suits(index)) return index;
    }
    return std::nullopt;
  };
  for (const Standing::Weakness& weakness : standing.weaknesses) {
    standing.next = first([&](std::size_t index) {
      return std::ranges::count(course.units[index].trains, weakness.measure) > 0;
    });
    standing.why_next = fmt::format("It trains your weakest measure. {}.", weakness.text());
    if (standing.next) return;
  }
  standing.next = first([&](std::size_t index) { return !standing.units[index].mastered_on; });
  standing.why_next = "You have mastered every unit of the course.";
  if (!standing.next) return;
  const int left = course.units[*standing.next].passes - standing.units[*standing.next].streak;
  standing.why_next = left == 1 ? "One pass masters it."
                                : fmt::format("Pass it {} times in a row to master it.", left);
  if (left == 2) standing.why_next = "Pass it twice in a row to master it.";
}

}  // namespace

std::string Standing::Weakness::text() const {
  return fmt::format("{}: missed in {} of the last {} attempts", find_measure(measure).title,
                     missed, of);
}

std::size_t Standing::mastered() const {
  return std::ranges::count_if(units,
                               [](const Unit& each) { return each.mastered_on.has_value(); });
}

Standing standing_of(const Course& course, std::span<const Attempt> attempts,
                     const std::string& trainee) {
  const Attempts own = own_attempts(attempts, trainee);
  Standing standing{.trainee = trainee,
                    .units = std::vector<Standing::Unit>(course.units.size()),
                    .weaknesses = weaknesses_of(own)};
  follow_units(course, own, standing);
  add_stage_badges(course, standing);
  add_totals(own, standing);
  choose_next(course, standing);
  return standing;
}

Standing checked_standing(const Course& course, std::span<Attempt> attempts,
                          const std::string& trainee, const Path& folder, Backend& backend,
                          const ProgressFraction& report) {
  for (const Attempt* exam : standing_of(course, attempts, trainee).exams) {
    if (exam->needs_check())
      attempts[exam - attempts.data()].doubt = check_replay(folder / exam->file, backend, report);
  }
  return standing_of(course, attempts, trainee);
}

Names trainees_of(std::span<const Attempt> attempts) {
  std::map<std::string, std::string> by_key;
  for (const Attempt& each : attempts) {
    const std::string& name = each.facts.label.trainee;
    if (!name.empty()) by_key.emplace(lower_case(name), name);
  }
  Names names;
  for (const auto& [key, name] : by_key) names.push_back(name);
  return names;
}

std::string state_text(const Course::Unit& unit, const Standing::Unit& state) {
  if (state.mastered_on) return unit.is_exam ? "Passed" : "Mastered";
  if (!state.is_unlocked) return "Locked";
  if (state.attempts == 0) return "Not begun";
  return fmt::format("{} of {} pass{}", state.streak, unit.passes, unit.passes == 1 ? "" : "es");
}

}  // namespace ablate
