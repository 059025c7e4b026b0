#pragma once

#include "engine/fields/field_set.hpp"
#include "engine/mesh/contour.hpp"

namespace ablate {

/// A value a node that is not negative where tissue is destroyed: Omega >= 4.6, or once at -40 °C.
/// It is ln Omega, which is close to linear across a cell where Omega is not. Blood is left out.
[[nodiscard]] std::vector<float> lesion_level(const FieldSet& fields);

/// The same for tissue at or below `temperature_c` now.
[[nodiscard]] std::vector<float> cold_level(const FieldSet& fields, double temperature_c);

struct Extent {
  double volume_ml = 0;
  double short_axis_mm = 0;  ///< The greatest width across the axis.
  double long_axis_mm = 0;   ///< Along it.
};

[[nodiscard]] Extent measure(const TetMesh& mesh, std::span<const float> level, const Contour& skin,
                             const Vec3& axis);
[[nodiscard]] Extent measure(const TetMesh& mesh, std::span<const float> level, const Vec3& axis);

}  // namespace ablate
