#pragma once

#include "engine/anatomy/tubes_shape.hpp"

namespace ablate {

/// An elliptical cross-section of a band.
struct BandSection {
  Vec3 at_mm{};
  Vec3 wide{};  ///< A unit vector along its long axis, across the band.
  double half_width_mm = 0;
  double half_thickness_mm = 0;
};

/// A flat tube, such as a rib.
using Band = std::vector<BandSection>;

/// The union of many bands. Its level is about the distance near them, and never overstates it.
class BandsShape final : public Shape {
 public:
  explicit BandsShape(std::vector<Band> bands);

  [[nodiscard]] double level(const Vec3& point_mm) const override;
  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }

 private:
  std::vector<Band> bands_;
  TubesShape hull_;                         ///< A rod round each step of each band.
  std::vector<const BandSection*> starts_;  ///< The section at which each rod starts.
};

/// Returns a rod along each step of a band, which is as wide as the band.
[[nodiscard]] std::vector<Rod> rods_round(const Band& band);

}  // namespace ablate
