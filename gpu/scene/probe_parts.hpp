#pragma once

#include "engine/procedure/status.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

/// Length of the handle behind the shaft.
inline constexpr double handle_mm = 45;

[[nodiscard]] Draw solid(Mesh mesh, const glm::vec3& colour, const Finish& finish, float glow = 0);
[[nodiscard]] Draw solid_rods(const std::vector<Rod>& rods, const glm::vec3& colour,
                              const Finish& finish = finish::plastic, float glow = 0);

/// Everything that determines how a probe is drawn.
struct ProbeLook {
  ProbeLook(const ProbeStatus& status, bool is_held);

  TableProbe probe;
  bool is_active;
  bool is_in_hand;

  bool operator==(const ProbeLook&) const = default;
};

/// Returns the bare metal, which glows while it is active, and then the shaft, its depth marks, and
/// the hub with its cable.
[[nodiscard]] std::vector<Draw> probe_draws(const ProbeLook& look);

/// Returns the line along which a needle is being aimed, with a bead at each end.
[[nodiscard]] Draw guide_draw(const Rod& guide, double bead_mm);

}  // namespace ablate::gpu
