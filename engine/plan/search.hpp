#pragma once

#include "engine/plan/access.hpp"
#include "engine/plan/aim.hpp"

namespace ablate {

struct Proposal {
  std::vector<Placement> placements;  ///< Empty if none is safe.
  std::string obstacle;               ///< Then what was most often in the way.
};

/// By the cheap estimate: the fewest placements, and of those the smallest lesions, that take in
/// every need; if none do, those that come nearest. The tools must outlive it.
[[nodiscard]] Proposal propose(const Problem& problem, const std::vector<Tool>& tools,
                               const Aim& aim);

}  // namespace ablate
