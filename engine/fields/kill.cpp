#include "engine/fields/kill.hpp"

#include <algorithm>

namespace ablate {

std::vector<float> lesion_level(const FieldSet& fields) {
  std::vector<float> level(fields.is_fluid.size(), heat_kill_level(0));
  for (const Field* field : all_fields) {
    if (field->kill.level == nullptr) continue;
    const std::vector<float>& values = fields.*field->values;
    for (std::size_t node = 0; node < values.size(); ++node) {
      if (fields.is_fluid[node]) continue;
      level[node] = std::max(level[node], field->kill.level(values[node]));
    }
  }
  return level;
}

std::optional<Injury> injury_at(const FieldSet& fields, NodeId node) {
  for (const Field* field : all_fields) {
    if (field->kill.injures == nullptr) continue;
    const std::vector<float>& values = fields.*field->values;
    if (!values.empty() && field->kill.injures(values[node])) return field->kill.injury;
  }
  return std::nullopt;
}

}  // namespace ablate
