#pragma once

#include "engine/base/random.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Draws a centre for a tumour at that kind of site in a patient, apart from the `earlier` ones.
/// Throws `InputError` if this liver has no such place.
[[nodiscard]] Vec3 draw_centre_mm(const Problem& problem, TumourSite site, double diameter_mm,
                                  std::span<const Nodule> earlier, Random& random);

}  // namespace ablate
