#pragma once

#include "engine/procedure/status.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

/// Behind the shaft.
inline constexpr double handle_mm = 45;

[[nodiscard]] Draw solid_rods(const std::vector<Rod>& rods, const glm::vec3& colour, float gloss,
                              float glow = 0);

/// All that decides how a probe is drawn.
struct ProbeLook {
  ProbeLook(const ProbeStatus& status, bool held);

  /// The organs move with the breath and the hole in the skin does not, so the shaft flexes between
  /// these two. They share their tip.
  TableProbe in_tissue, in_hand;
  bool works;
  bool is_in_hand;

  bool operator==(const ProbeLook&) const = default;
};

/// Shaft, depth marks, bare tip, tines and handle. The tip glows while it works.
[[nodiscard]] std::vector<Draw> probe_draws(const ProbeLook& look);

/// The line along which a needle is being aimed, with a bead at each end.
[[nodiscard]] Draw guide_draw(const Rod& guide, double bead_mm);

}  // namespace ablate::gpu
