#pragma once

#include "engine/assess/critical_errors.hpp"
#include "engine/care/care_log.hpp"

namespace ablate {

/// What an exercise asks for in one measure.
struct Objective {
  std::string measure = "coverage";
  Goal goal;
};

void describe(auto& visit, Objective& objective) {
  visit("measure", objective.measure, {.choices = measure_names, .is_required = true});
  visit("mark", objective.goal.mark, Range{0, find_measure(objective.measure).highest_mark});
  visit("weight", objective.goal.weight, Range{0, 1000});
  visit("required", objective.goal.is_required);
}

/// A goal for each measure, in the order of `measures`, and likewise a rule for each critical
/// error.
struct Objectives {
  Objectives() {
    for (const Measure& measure : measures()) goals.push_back(measure.default_goal);
    for (const CriticalError& error : critical_errors())
      rules.push_back({std::string(error.name), error.default_limit});
  }

  std::vector<Goal> goals;
  std::vector<CriticalRule> rules;
  double pass_points = 0;  ///< An attempt with fewer fails.
  /// If false, points are earned only once tumour is destroyed or the case is rightly declined.
  bool is_drill = false;
  std::optional<Reason> untreatable;  ///< If set, the case is passed by declining it for that.
};

}  // namespace ablate
