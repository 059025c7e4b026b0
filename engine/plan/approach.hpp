#pragma once

#include "engine/physics/problem.hpp"

namespace ablate {

/// Says where a needle from `path.from` to `path.to` passes the wall, as in "Right, 8th intercostal
/// space, mid-axillary line". Without a body it gives the side of the tissue.
[[nodiscard]] std::string approach_text(const Problem& problem, const Rod& path);

/// Gives a needle's direction as a CT shows it: the angle from the vertical in the axial plane, and
/// the tilt out of that plane.
[[nodiscard]] std::string angles_text(const Vec3& axis);

}  // namespace ablate
