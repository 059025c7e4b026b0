#include "engine/io/scenario/exercise_table.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/event_table.hpp"

namespace ablate {
namespace {

void read_allowance(const Table& table, const ProbeModels& models, Exercise& exercise) {
  table.allow({"probes", "aids"});
  for (const std::string& name : table.texts("probes")) {
    exercise.probes.push_back(table.at("probes", [&] { return find_model(models, name).name; }));
  }
  if (table.has("probes") && exercise.probes.empty()) {
    table.fail("probes", "no probe is allowed; name one, or remove the key to allow all");
  }
  if (table.has("aids")) exercise.forbidden.set();
  const std::vector<std::string> known(aid_names.begin(), aid_names.end());
  for (const std::string& name : table.texts("aids")) {
    const auto index = find_name(name, known);
    if (!index) table.fail("aids", unknown_name_message("aid", name, known));
    exercise.forbidden.reset(*index);
  }
}

void read_objectives(const Table& top, Objectives& objectives) {
  std::vector<bool> is_seen(objectives.goals.size());
  for (const Table& table : top.tables("objective", 256)) {
    const std::size_t index = measure_index(read_table<Objective>(table).measure);
    if (is_seen[index]) {
      table.fail("measure",
                 fmt::format("{} has an objective already; keep one", measures()[index].name));
    }
    is_seen[index] = true;
    objectives.goals[index] = read_table(table, Objective{.goal = objectives.goals[index]}).goal;
  }
}

void read_critical_rules(const Table& top, Objectives& objectives) {
  std::vector<bool> is_seen(objectives.rules.size());
  for (const Table& table : top.tables("critical", 256)) {
    const std::size_t index = critical_error_index(read_table<CriticalRule>(table).error);
    if (is_seen[index]) {
      table.fail("error",
                 fmt::format("{} has a rule already; keep one", critical_errors()[index].name));
    }
    is_seen[index] = true;
    objectives.rules[index] = read_table(table, objectives.rules[index]);
  }
}

}  // namespace

void read_exercise(const Table& top, Scenario& scenario) {
  Exercise& exercise = scenario.exercise;
  if (top.has("diagnosis")) exercise.diagnosis = top.text("diagnosis");
  if (top.has("briefing")) exercise.briefing = top.text("briefing");
  if (top.has("advice")) exercise.advice = top.text("advice");
  exercise.is_exam = top.flag("exam", false);
  read_allowance(top.table("allow"), scenario.models, exercise);
  read_objectives(top, exercise.objectives);
  read_critical_rules(top, exercise.objectives);
  for (const Table& table : top.tables("step", max_steps)) {
    if (!exercise.steps.empty() && exercise.steps.back().until.empty()) {
      table.fail({}, "this step would never be shown; add an until to the step before it");
    }
    exercise.steps.push_back(read_table<Step>(table, {}, vocabulary_of(scenario)));
  }
}

void read_end(const Table& table, Scenario& scenario) {
  table.allow({"text", "at_s", "when", "after_s"});
  if (table.has("text")) scenario.exercise.closing = table.text("text");
  if (!table.has("at_s") && !table.has("when") && !table.has("after_s")) return;
  schedule(table, {.action = action::Finish(), .author = Author::script, .origin = table.place()},
           scenario);
}

}  // namespace ablate
