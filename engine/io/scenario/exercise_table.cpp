#include "engine/io/scenario/exercise_table.hpp"

#include <fmt/format.h>

#include "engine/assess/findings.hpp"
#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/event_table.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_lessons = 8;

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

/// The seed draws whatever the table leaves out.
void read_history(const Table& table, std::uint32_t seed, Scenario& scenario) {
  if (!scenario.problem.anatomy.is_patient())
    table.fail({}, "only a whole patient has a history; remove it");
  const History drawn = draw_history(seed, table.number("fault_chance", fraction_range, 0));
  scenario.exercise.history = read_table(table, drawn, {}, {"fault_chance"});
}

/// A drill is judged by the objectives that it lists, and by the harm that is done.
void read_drill(const Table& table, Exercise& exercise) {
  table.allow({"blind"});
  exercise.is_blind = table.flag("blind", false);
  Objectives& objectives = exercise.objectives;
  objectives.is_drill = true;
  for (std::size_t index = 0; index < measures().size(); ++index) {
    const std::string_view name = measures()[index].name;
    if (std::ranges::count(safety_measures(), name, &Measure::name) > 0) continue;
    objectives.goals[index].weight = 0;
    objectives.goals[index].is_required = name == "organs";
  }
  objectives.rules[critical_error_index("needle-left-in")].fails = false;
}

Lesson read_lesson(const Table& table) {
  table.allow({"title", "text", "picture"});
  Lesson lesson{table.text("title"), table.text("text")};
  if (!table.has("picture")) return lesson;
  Names pictures;
  for (const auto& [name, content] : embedded_assets()) {
    if (Path(name).parent_path() == "lessons") pictures.push_back(Path(name).stem().string());
  }
  lesson.picture =
      embedded_assets().at("lessons/" + pictures[table.choice("picture", pictures)] + ".svg");
  return lesson;
}

void read_verdict(const Table& top, Objectives& objectives) {
  objectives.pass_points = top.number("pass_points", {0, 100}, 0);
  if (!top.has("untreatable")) return;
  Names reasons;
  for (const std::string_view name : enum_names(Reason())) reasons.emplace_back(name);
  reasons.pop_back();  // A complication is no reason before the needle.
  objectives.untreatable = static_cast<Reason>(top.choice("untreatable", reasons));
  objectives.goals[measure_index("decision")].is_required = true;
}

}  // namespace

void read_exercise(const Table& top, std::uint32_t seed, Scenario& scenario) {
  Exercise& exercise = scenario.exercise;
  if (top.has("diagnosis")) exercise.diagnosis = top.text("diagnosis");
  if (top.has("briefing")) exercise.briefing = top.text("briefing");
  if (top.has("advice")) exercise.advice = top.text("advice");
  exercise.is_exam = top.flag("exam", false);
  read_allowance(top.table("allow"), scenario.models, exercise);
  if (top.has("history")) read_history(top.table("history"), seed, scenario);
  if (top.has("drill")) read_drill(top.table("drill"), exercise);
  for (const Table& table : top.tables("lesson", max_lessons))
    exercise.lessons.push_back(read_lesson(table));
  read_verdict(top, exercise.objectives);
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
