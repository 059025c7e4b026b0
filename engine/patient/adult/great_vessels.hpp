#pragma once

#include "engine/patient/adult/constitution.hpp"
#include "engine/patient/patient.hpp"

namespace ablate::adult {

/// Appends a vessel along a line, as a branch of `parent` or else as a root with that speed.
/// Returns the index of its last tube.
std::size_t add_vessel(VesselTrees& tubes, const CentreLine& line, const Tube& first);

/// The aorta and the vena cava, and their branches outside the liver.
struct GreatVessels {
  GreatVessels(const Tissues& tissues, const Constitution& constitution);

  /// Returns the point on the vena cava's axis at that height.
  [[nodiscard]] Vec3 on_cava(double z) const;

  VesselTrees tubes;
  Region aorta;
  Region cava;
  /// All the others. The organs make way for them, except where they enter one.
  SharedShape branches;
  CentreLine cava_line;
};

/// Where the portal vein forms, and where the hepatic artery comes to lie beside it.
inline constexpr Vec3 portal_confluence_mm{5, 24, -44};
inline constexpr Vec3 hepatic_artery_mm{12, 22, -20};

}  // namespace ablate::adult
