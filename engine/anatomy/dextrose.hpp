#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Returns the point of the organ's surface beside that one, and the outward normal there. It is
/// nullopt if the surface is over 15 mm away.
[[nodiscard]] std::optional<Ray> surface_near(const Shape& organ, const Vec3& point_mm);

/// Returns the greatest thickness of the lens that this much fluid makes.
[[nodiscard]] double lens_thickness_mm(double ml);

/// Returns the anatomy after injecting `ml` of dextrose. The fluid spreads over the liver's surface
/// as a lens and lifts the organs that float; on the bench it forms a ball. Throws `InputError` if
/// the point is not near the liver's surface or, on the bench, is outside the domain.
/// With `parts_wall`, it also parts the liver from the body wall.
[[nodiscard]] Anatomy with_dextrose(const Anatomy& anatomy, const Tissues& tissues,
                                    const Vec3& at_mm, double ml, bool parts_wall = true);

}  // namespace ablate
