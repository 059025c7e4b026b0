#pragma once

#include "engine/devices/transducer.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// A straight way for a single needle from the skin to a target, and the window that shows it.
struct ClearPath {
  Vec3 entry_mm{};
  Vec3 target_mm{};
  UltrasoundSettings window;
  double open_share = 0;

  [[nodiscard]] Vec3 axis() const { return glm::normalize(target_mm - entry_mm); }
  [[nodiscard]] double length_mm() const { return glm::distance(entry_mm, target_mm); }
  /// Whether its window has next to no shadow.
  [[nodiscard]] bool is_well_seen() const { return open_share > 0.9; }
};

/// Returns the shortest path into a patient that is well seen, or else the one that is best seen.
/// It is clear for a 30 mm electrode, and passes enough liver first to leave a track to seal.
/// Returns nullopt if there is none.
[[nodiscard]] std::optional<ClearPath> find_clear_path(const Problem& problem,
                                                       const Vec3& target_mm, double radius_mm);

/// Whether such an electrode meets nothing on its way from that entry until it is centred there.
[[nodiscard]] bool is_clear(const Problem& problem, const Vec3& entry_mm, const Vec3& target_mm);

/// Returns the share of all directions of approach from which the target can be reached.
[[nodiscard]] double clear_share(const Problem& problem, const Vec3& target_mm);

}  // namespace ablate
