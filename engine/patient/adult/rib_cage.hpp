#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/bands_shape.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// The third to twelfth ribs, with their cartilages and vessels, and the sternum.
class RibCage {
 public:
  explicit RibCage(const SharedTrunk& trunk);

  /// Returns from 0 to 1 how squarely a place on the wall lies over a rib or a cartilage.
  [[nodiscard]] double relief(double degrees, double z) const;
  void add_to(Anatomy& anatomy, const Tissues& tissues) const;

 private:
  struct Rib {
    int number = 0;
    Spline<double> height_mm;  ///< By the degrees round from the spine.
    double bone_end_deg = 0;
    double end_deg = 0;  ///< Of its cartilage.
  };

  [[nodiscard]] BandSection section(const Rib& rib, double degrees) const;
  [[nodiscard]] Band arc(const Rib& rib, double side, double from_deg, double to_deg) const;
  [[nodiscard]] Band bone(const Rib& rib, double side) const;
  [[nodiscard]] Band cartilage(const Rib& rib, double side) const;
  [[nodiscard]] CentreLine vessel(const Rib& rib, double side) const;
  [[nodiscard]] Band sternum() const;
  [[nodiscard]] CentreLine epigastric_vessel(double side) const;

  SharedTrunk trunk_;
  std::vector<Rib> ribs_;
};

/// The height of the xiphoid's tip.
inline constexpr double xiphoid_mm = 40;

/// Returns a region of flat bones, with their marrow.
[[nodiscard]] Region flat_bones(const Tissues& tissues, std::vector<Band> bands, std::string name);

}  // namespace ablate::adult
