#pragma once

#include <array>

#include "engine/anatomy/segmentation.hpp"
#include "engine/anatomy/surface.hpp"

namespace ablate {

inline const std::vector<std::string> unit_names{"mm", "cm", "m"};
/// In glTF, y points to the head, z to the front, and x to the patient's left.
inline const std::vector<std::string> frame_names{"RAS", "LPS", "glTF"};

/// Returns the transform from those units and that frame to RAS millimetres.
[[nodiscard]] glm::dmat3 to_ras_mm(const std::string& units, const std::string& frame);

/// Returns the units in which `length` is plausible for a liver; "mm" if none fit.
[[nodiscard]] std::string liver_units(double length);

/// Returns the negated skewness of a liver's x coordinates. A liver's bulk is on the right and its
/// tail on the left, so the result is positive unless the liver is mirrored.
[[nodiscard]] double rightward_skew(const std::vector<Vec3>& samples_mm);

/// A surface in RAS millimetres. Open surfaces of the same `group` may together enclose a volume.
struct PlacedSurface {
  std::string name;
  Surface surface;
  std::string group;
};

/// Returns one structure per surface, in order, on a grid that contains them all. The volume that a
/// group's open surfaces enclose together is added to the first of them.
[[nodiscard]] Segmentation voxelise(std::vector<PlacedSurface> surfaces);

/// The value of `rightward_skew` beyond which a liver is clearly asymmetric. Real livers have about
/// 0.5.
inline constexpr double clear_asymmetry = 0.15;
inline constexpr const char* mirrored_question =
    "The liver's bulk lies on the patient's left. Is the file mirrored?";

}  // namespace ablate
