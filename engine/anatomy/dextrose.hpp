#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// The anatomy after that much dextrose has been injected. It spreads over the liver's surface as a
/// lens and lifts the organs that float; in a block it makes a ball. Throws `InputError` for a
/// place that is not near the surface.
[[nodiscard]] Anatomy with_dextrose(const Anatomy& anatomy, const Tissues& tissues,
                                    const Vec3& at_mm, double ml);

}  // namespace ablate
