#pragma once

#include <string>

#include "engine/fields/sampling.hpp"
#include "engine/scenario/scenario.hpp"

// Serialises a replay's meshes and fields, quantised for display. Results are never computed from
// them.
namespace ablate {

/// Fields on a larger mesh are not recorded.
inline constexpr std::size_t max_recorded_nodes = 500'000;

/// Returns the keyframe interval: 1 s for the first 20 s, then 4 s, plus 4 s per elapsed hour.
[[nodiscard]] inline Tick keyframe_period(Tick now) {
  return now <= to_ticks(20) ? 25 : 100 * (1 + now / to_ticks(3600));
}

[[nodiscard]] std::string mesh_bytes(const TetMesh& mesh);
[[nodiscard]] SharedMesh mesh_from(std::string_view bytes);

/// Serialises the nodal fields, without the mesh and the stress.
[[nodiscard]] std::string fields_bytes(const FieldSet& fields);
[[nodiscard]] FieldSet fields_from(std::string_view bytes, const SharedMesh& mesh);

[[nodiscard]] std::string stress_bytes(const StressField& stress);
[[nodiscard]] StressField stress_from(std::string_view bytes, const SharedMesh& mesh);

}  // namespace ablate
