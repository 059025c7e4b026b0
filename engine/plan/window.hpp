#pragma once

#include "engine/devices/transducer.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Returns a pose of the transducer beside a needle's entry that has the whole path in its plane,
/// with as little bone, lung and bowel before `target_mm` as it can.
[[nodiscard]] UltrasoundSettings window_along(const Problem& problem, const Rod& path,
                                              const Vec3& target_mm);

}  // namespace ablate
