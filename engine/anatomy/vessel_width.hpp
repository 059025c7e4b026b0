#pragma once

#include "engine/anatomy/shape.hpp"

namespace ablate {

/// Returns a tube's own diameter at a point in its lumen, or nullopt for any other shape.
[[nodiscard]] std::optional<double> tube_width_mm(const Shape& vessel, const Vec3& point_mm);

/// Returns the diameter of a vessel at a point in its lumen. For a vessel that is known only as a
/// region, that is the shortest chord through its middle, which is slower to find.
[[nodiscard]] double vessel_width_mm(const Shape& vessel, const Vec3& point_mm);

}  // namespace ablate
