#pragma once

#include <functional>
#include <map>
#include <vector>

#include "engine/base/geometry.hpp"

// Ribs and a spine, for any trunk. Heights are those of the first generator.
namespace ablate {

/// The height of the liver's dome among these bones.
inline constexpr double skeleton_dome_mm = 82;
inline constexpr double diaphragm_mm = 3;

struct RibCage {
  std::vector<Rod> rods;  ///< With the sternum.
  std::map<int, std::vector<Rod>> by_number;
};

/// Returns the point in the wall that many degrees round from the spine, to the right, at a height.
using CagePoint = std::function<Vec3(double degrees, double height_mm)>;

/// Returns the fourth to twelfth ribs, with their cartilages and the sternum.
[[nodiscard]] RibCage rib_cage(const CagePoint& on_cage);

/// Returns the level of vertebrae whose bodies are centred on the z axis, each with its arch and
/// processes, and gaps for the discs.
[[nodiscard]] double spine_level(const Vec3& point);

}  // namespace ablate
