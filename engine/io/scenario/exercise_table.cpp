#include "engine/io/scenario/exercise_table.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"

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

}  // namespace

Exercise read_exercise(const Table& top, const ProbeModels& models) {
  Exercise exercise{top.has("diagnosis") ? top.text("diagnosis") : "",
                    top.has("briefing") ? top.text("briefing") : "", top.flag("exam", false)};
  read_allowance(top.table("allow"), models, exercise);
  std::bitset<measures.size()> seen;
  for (const Table& table : top.tables("objective", 256)) {
    table.allow({"measure", "mark", "weight", "required"});
    const std::size_t index = table.choice("measure", names_of(measures));
    if (seen[index]) {
      table.fail("measure",
                 fmt::format("{} has an objective already; keep one", measures.at(index).name));
    }
    seen.set(index);
    Objective& objective = exercise.objectives[static_cast<Measure>(index)];
    if (table.has("mark"))
      objective.mark = table.number("mark", {0, measures.at(index).highest_mark});
    objective.weight = table.number("weight", {0, 1000}, objective.weight);
    objective.is_required = table.flag("required", objective.is_required);
  }
  return exercise;
}

}  // namespace ablate
