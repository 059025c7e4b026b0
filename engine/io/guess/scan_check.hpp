#pragma once

#include "engine/anatomy/scan.hpp"

namespace ablate {

/// Returns questions if the liver, given by points spread through it, does not lie on the CT's
/// liver.
[[nodiscard]] Remarks check_scan(const Scan& scan, const std::vector<Vec3>& liver_mm);

}  // namespace ablate
