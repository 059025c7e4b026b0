#pragma once

#include <string>

#include "engine/fields/sampling.hpp"
#include "engine/scenario/scenario.hpp"

// The meshes and fields of a replay, rounded to what a picture needs. Results never come from them.
namespace ablate {

/// Fields on a larger mesh are not recorded.
inline constexpr std::size_t max_recorded_nodes = 500'000;

/// From one keyframe to the next: 1 s at first, then 4 s, and more with each hour.
[[nodiscard]] inline Tick keyframe_period(Tick now) {
  return now <= to_ticks(20) ? 25 : 100 * (1 + now / to_ticks(3600));
}

[[nodiscard]] std::string mesh_bytes(const TetMesh& mesh);
[[nodiscard]] SharedMesh mesh_from(std::string_view bytes);

/// Without the mesh and the stress.
[[nodiscard]] std::string fields_bytes(const FieldSet& fields);
[[nodiscard]] FieldSet fields_from(std::string_view bytes, const SharedMesh& mesh);

[[nodiscard]] std::string stress_bytes(const StressField& stress);
[[nodiscard]] StressField stress_from(std::string_view bytes, const SharedMesh& mesh);

}  // namespace ablate
