#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// A patient's CT and labels on one grid of 2 mm, with a margin all round.
struct TrunkScan {
  static constexpr float air_hu = -400;  ///< Air and lung are below this.
  static constexpr float fat_hu = -30;   ///< Fat is below this.

  TrunkScan(const Anatomy& anatomy, const Tissues& tissues);

  /// Returns a mask of the voxels for whose index `holds` is true.
  template <class Predicate>
  [[nodiscard]] Mask where(const Predicate& holds) const {
    Mask mask{grid, std::vector<std::uint8_t>(grid.count())};
    for_each_index(
        grid.count(), [&](std::size_t index) { mask.values[index] = holds(index) ? 1 : 0; },
        1 << 14);
    return mask;
  }

  VoxelGrid grid;
  /// Above and below the scan, its last slices are repeated. Beside it there is air.
  std::vector<float> hu;
  std::vector<std::uint8_t> is_unscanned;
  std::vector<std::uint8_t> is_organ;  ///< It is labelled as something that lies within the cavity.
  std::vector<std::uint8_t> is_liver;
  std::vector<std::uint8_t> is_body;  ///< It is flesh, or air that flesh encloses within its slice.
  float liver_hu = 0;                 ///< The median.
};

/// Adds to a mask all that it encloses within each axial slice.
[[nodiscard]] Mask filled_by_slice(Mask mask);

}  // namespace ablate
