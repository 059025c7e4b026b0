#include "engine/io/scenario/hands_table.hpp"

#include "engine/devices/guide_levels.hpp"

namespace ablate {
namespace {

Handling handling_of_exam(const Scenario& scenario) {
  if (scenario.format < 2 || !scenario.problem.anatomy.is_patient()) return Handling::assisted;
  const Exercise& exercise = scenario.exercise;
  return exercise.allows(Aid::ultrasound) && exercise.allows(Aid::guide) ? Handling::guided
                                                                         : Handling::freehand;
}

void read_handling(const Table& top, const CaseSource& source, bool is_exam, Scenario& scenario) {
  std::optional<Handling>& level = scenario.exercise.handling;
  if (is_exam) level = handling_of_exam(scenario);
  if (top.has("handling")) {
    const auto names = enum_names(Handling());
    level = static_cast<Handling>(top.choice("handling", Names(names.begin(), names.end())));
  }
  // A solution shows where the needles belong, and cannot correct a hand's errors.
  if (source.plays_solution) level = Handling::assisted;
  scenario.ultrasound = with_guide_for(level.value_or(Handling::assisted), scenario.ultrasound);
}

void read_tracker(const Table& table, Scenario& scenario) {
  constexpr std::size_t max_name_length = 20;
  table.allow({"needle", "transducer", "model"});
  TrackedTools& tools = scenario.tracker;
  for (const auto& [key, name] :
       {std::pair("needle", &tools.needle), {"transducer", &tools.transducer}}) {
    if (table.has(key)) *name = table.text(key);
    if (name->size() > max_name_length)
      table.fail(key, "OpenIGTLink's names have at most 20 characters");
  }
  if (tools.needle == tools.transducer && !tools.needle.empty())
    table.fail("transducer", "the needle has the same transform; give each its own");
  if (table.has("model")) {
    const std::string name = table.text("model");
    tools.model = table.at("model", [&] { return find_model(scenario.models, name).name; });
  } else if (!scenario.exercise.allows(tools.model)) {
    tools.model = scenario.exercise.probes.front();
  }
}

}  // namespace

void read_hands(const Table& top, const CaseSource& source, bool is_exam, Scenario& scenario) {
  for (const char* key : {"handling", "breath_mm"}) {
    if (top.has(key) && !scenario.problem.anatomy.is_patient())
      top.fail(key, "this applies only to a whole patient; remove it");
  }
  scenario.seed = source.seed.value_or(0);
  read_handling(top, source, is_exam, scenario);
  if (scenario.format >= 2 || top.has("breath_mm")) {
    BreathPattern& pattern = scenario.breathing.emplace(BreathPattern{.seed = scenario.seed});
    pattern.amplitude_mm =
        top.number("breath_mm", BreathPattern::amplitude_range, pattern.amplitude_mm);
  }
  read_tracker(top.table("tracker"), scenario);
}

}  // namespace ablate
