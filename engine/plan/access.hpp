#pragma once

#include <map>

#include "engine/physics/problem.hpp"
#include "engine/plan/placement.hpp"

namespace ablate {

/// The ways that a needle can take: through the front or a side of a patient who lies flat, clear
/// of bone, organs at risk and large vessels.
class Access {
 public:
  explicit Access(const Problem& problem);

  /// Spread evenly.
  [[nodiscard]] const std::vector<Vec3>& axes() const { return axes_; }
  /// The name of what is in the way; empty if nothing is.
  [[nodiscard]] std::string obstacle(const Placement& placement) const;
  /// On the skin, or without one where the line leaves the domain.
  [[nodiscard]] Vec3 entry_mm(const Placement& placement) const;
  /// The entries of all clear ways to the same middle.
  [[nodiscard]] std::vector<Vec3> entry_zone(const Placement& placement) const;

 private:
  [[nodiscard]] std::string obstacle_at(const Vec3& point_mm) const;

  const Problem& problem_;
  std::vector<Vec3> axes_;
};

}  // namespace ablate
