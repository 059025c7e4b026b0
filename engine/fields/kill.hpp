#pragma once

#include "engine/fields/fields.hpp"

// Finds destroyed and injured tissue, from the `KillRule` of each field.
namespace ablate {

/// Returns a value for each node that is at least 0 where any rule has destroyed the tissue. Fluid
/// is never destroyed.
[[nodiscard]] std::vector<float> lesion_level(const FieldSet& fields);

/// Returns how an organ at that node has been injured, if it has. The first rule that holds counts.
[[nodiscard]] std::optional<Injury> injury_at(const FieldSet& fields, NodeId node);

}  // namespace ablate
