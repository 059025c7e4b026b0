#pragma once

#include <array>

#include "engine/anatomy/segmentation.hpp"
#include "engine/anatomy/surface.hpp"

namespace ablate {

inline const std::vector<std::string> unit_names{"mm", "cm", "m"};
/// glTF's y is to the head, its z to the front, and its x to the patient's left.
inline const std::vector<std::string> frame_names{"RAS", "LPS", "glTF"};

/// From those units and that frame to RAS millimetres.
[[nodiscard]] glm::dmat3 to_ras_mm(const std::string& units, const std::string& frame);

/// The units in which a liver is that long; "mm" if none fit.
[[nodiscard]] std::string liver_units(double length);

/// How lopsided a liver is across the patient. Its bulk is on the right and its tail on the left,
/// so this is positive; negative if it is mirrored.
[[nodiscard]] double rightness(const std::vector<Vec3>& samples_mm);

/// A surface in RAS millimetres. Open ones of one `group` may enclose together what none does
/// alone.
struct PlacedSurface {
  std::string name;
  Surface surface;
  std::string group;
};

/// A structure for each surface, in order, on a grid round them all. Each group's first also takes
/// what its open surfaces enclose together.
[[nodiscard]] Segmentation voxelise(std::vector<PlacedSurface> surfaces);

}  // namespace ablate
