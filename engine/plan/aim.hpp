#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Points that the lesion should take in, and points that it should keep away from.
struct Aim {
  struct Need {
    Vec3 at_mm{};
    double extra_mm = 0;  ///< Beside a large vessel, the estimate must reach that much farther.
  };
  std::vector<Need> needs;
  std::vector<Vec3> hazards_mm;
};

/// The tumour and the liver within that margin of it.
[[nodiscard]] std::vector<Aim::Need> needs_of(const Problem& problem, const Tumour& tumour,
                                              double margin_mm);

/// Samples of the organs at risk round a tumour; with `only_floating`, of those that dextrose
/// moves.
[[nodiscard]] std::vector<Vec3> hazards_of(const Problem& problem, const Tumour& tumour,
                                           bool only_floating = false);

}  // namespace ablate
