#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/devices/transducer.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Returns a pose of the transducer beside a needle's entry that has the whole path in its plane,
/// with as little bone, lung and bowel before `target_mm` as it can.
[[nodiscard]] UltrasoundSettings window_along(const Problem& problem, const Rod& path,
                                              const Vec3& target_mm);

/// Returns the share of the picture's lines that pass the ribs and the lung, or 0 if the target
/// itself lies in a shadow. The outermost lines, in which nobody works, are left out.
[[nodiscard]] double open_share(const Problem& problem, const Beam& beam,
                                const std::optional<Vec3>& target_mm = {});

/// Returns the best open share for a tumour that the plane cuts near its centre at the end of a
/// breath out, or nullopt if it cuts none so.
[[nodiscard]] std::optional<double> window_on(const Problem& problem, const Beam& beam,
                                              std::span<const Tumour> tumours);

}  // namespace ablate
