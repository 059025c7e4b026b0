#pragma once

#include <map>

#include "engine/physics/problem.hpp"
#include "engine/plan/placement.hpp"

namespace ablate {

/// The paths that a needle can take: not from the table's side, and clear of the
/// skeleton, of organs at risk and of vessels that would bleed.
class Access {
 public:
  /// Considers that many directions of the whole sphere.
  explicit Access(const Problem& problem, int directions = 1500);

  /// Returns the candidate needle directions, which are evenly spread.
  [[nodiscard]] const std::vector<Vec3>& axes() const { return axes_; }
  /// Returns the name of what obstructs the placement, or an empty string if nothing does.
  [[nodiscard]] std::string obstacle(const Placement& placement) const;
  /// Like `obstacle`, but first moves each obstructed needle of an array aside by up to 3 mm.
  [[nodiscard]] std::string fit(Placement& placement) const;
  /// Returns where the needle's line crosses the skin or, without skin, leaves the tissue.
  [[nodiscard]] Vec3 entry_mm(const Placement& placement) const;
  /// Returns the entry points of all unobstructed paths to the same lesion centre.
  [[nodiscard]] std::vector<Vec3> entry_zone(const Placement& placement) const;

 private:
  const Problem& problem_;
  std::vector<Vec3> axes_;
};

}  // namespace ablate
