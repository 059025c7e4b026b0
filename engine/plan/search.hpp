#pragma once

#include "engine/plan/access.hpp"
#include "engine/plan/aim.hpp"

namespace ablate {

struct Proposal {
  std::vector<Placement> placements;  ///< Empty if none is safe.
  std::string obstacle;               ///< If none is safe, the most frequent obstacle.
};

/// A quick search looks at fewer points, tools and directions.
enum class Effort : std::uint8_t { quick, thorough };

/// Returns the fewest placements, and among those the smallest lesions, whose estimated lesions
/// cover every target point. If no set does, returns the closest. `tools` must outlive the result.
[[nodiscard]] Proposal propose(const Problem& problem, const std::vector<Tool>& tools,
                               const Aim& aim, Effort effort = Effort::thorough);

/// Returns the smallest single placement that covers all the targets, or nothing.
[[nodiscard]] std::vector<Placement> propose_single(const Problem& problem,
                                                    const std::vector<Tool>& tools, const Aim& aim);

}  // namespace ablate
