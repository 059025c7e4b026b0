#pragma once

#include <optional>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// A straight segment of a vessel.
struct Tube {
  Rod rod;
  TissueId tissue = 0;
  /// Set only on a tree's root. Negative if blood drains from the leaves towards the root.
  std::optional<double> speed_m_s;
  std::optional<double> film_w_m2_k;
  std::optional<std::size_t> parent;
  /// Set if the tube only follows an imported lumen. Such a tree lacks its small branches, so each
  /// tube is given its share of its parent's flow.
  std::optional<double> traced_share;
  std::string_view name;  ///< Of a main branch in a generated patient, such as "Left portal vein".
};

/// Tubes joined into trees: every parent comes before its children, and each rod points away from
/// its root.
using VesselTrees = std::vector<Tube>;

/// Joins tubes whose ends meet. Throws `InputError` for a loop, or unless each tree has exactly one
/// speed, on a tube with a free end.
[[nodiscard]] VesselTrees join_tubes(const std::vector<Tube>& tubes);

}  // namespace ablate
