#pragma once

#include "engine/fields/kill.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/mesh/contour.hpp"

namespace ablate {

/// Returns a value for each node that is at least 0 where the tissue is now at or below that
/// temperature.
[[nodiscard]] std::vector<float> cold_level(const FieldSet& fields, double temperature_c);

/// Returns the positions of a contour's points.
[[nodiscard]] std::vector<Vec3> points_of(const Contour& surface, const TetMesh& mesh);

struct Extent {
  double volume_ml = 0;
  double short_axis_mm = 0;  ///< The greatest width across the axis.
  double long_axis_mm = 0;   ///< The length along the axis.
};

void describe(auto& visit, Extent& extent) {
  visit("volume_ml", extent.volume_ml);
  visit("short_axis_mm", extent.short_axis_mm);
  visit("long_axis_mm", extent.long_axis_mm);
}

[[nodiscard]] Extent measure(const TetMesh& mesh, std::span<const float> level,
                             const Contour& surface, const Vec3& axis);
[[nodiscard]] Extent measure(const TetMesh& mesh, std::span<const float> level, const Vec3& axis);

/// Returns the mesh with the cells of `level`'s region where the tissue has moved them, as CT and a
/// specimen show it. Returns nullopt if mechanics is off.
[[nodiscard]] std::optional<TetMesh> shrunken_mesh(const FieldSet& fields,
                                                   std::span<const float> level);

}  // namespace ablate
