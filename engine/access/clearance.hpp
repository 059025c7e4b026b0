#pragma once

#include "engine/devices/probe.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Returns those of `directions` evenly spread axes along which a needle can come: in a patient,
/// not from the table's side and not along the trunk.
[[nodiscard]] std::vector<Vec3> approach_axes(const Anatomy& anatomy, int directions);

/// Returns where a line through that point crosses the skin or, without skin, leaves the tissue.
[[nodiscard]] Vec3 entry_on_line_mm(const Anatomy& anatomy, const Vec3& through_mm,
                                    const Vec3& axis);

/// Returns the name of what a probe in that pose would have met on its way in, or an empty string:
/// the skeleton, an organ at risk, a vessel that would bleed or, with `is_no_touch`, a tumour.
[[nodiscard]] std::string obstacle_to(const Problem& problem, const Probe& probe,
                                      bool is_no_touch = false);

}  // namespace ablate
