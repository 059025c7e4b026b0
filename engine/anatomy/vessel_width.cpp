#include "engine/anatomy/vessel_width.hpp"

#include <algorithm>

#include "engine/anatomy/tubes_shape.hpp"

namespace ablate {
namespace {

constexpr double step_mm = 0.5;
constexpr int max_steps = 40;

/// Returns how far the lumen reaches from a point in it, or a limit beyond any vessel's radius.
double reach_mm(const Shape& vessel, const Vec3& from_mm, const Vec3& direction) {
  int steps = 1;
  while (steps < max_steps && vessel.contains(from_mm + steps * step_mm * direction)) ++steps;
  return (steps - 0.5) * step_mm;
}

}  // namespace

std::optional<double> tube_width_mm(const Shape& vessel, const Vec3& point_mm) {
  const Rod* rod = nullptr;
  if (const auto* tree = dynamic_cast<const TubesShape*>(&vessel)) {
    rod = tree->rod_at(point_mm);
  } else if (const auto* tube = dynamic_cast<const RodShape*>(&vessel)) {
    rod = &tube->rod();
  }
  return rod != nullptr ? std::optional(2 * rod->radius) : std::nullopt;
}

double vessel_width_mm(const Shape& vessel, const Vec3& point_mm) {
  if (const std::optional<double> exact_mm = tube_width_mm(vessel, point_mm)) return *exact_mm;
  // Each pass moves to the middle of its chords, except those that run along the vessel.
  constexpr double longest_chord_mm = max_steps * step_mm;
  constexpr int directions = 13;  // To the faces, edges and corners of a cube, without opposites.
  Vec3 middle_mm = point_mm;
  double width_mm = infinity;
  for (int pass = 0; pass < 3; ++pass) {
    width_mm = infinity;
    for (int index = 0; index < directions; ++index) {
      const Vec3 direction = glm::normalize(Vec3(glm::ivec3(index, index / 3, index / 9) % 3 - 1));
      const double ahead_mm = reach_mm(vessel, middle_mm, direction);
      const double behind_mm = reach_mm(vessel, middle_mm, -direction);
      width_mm = std::min(width_mm, ahead_mm + behind_mm);
      if (ahead_mm + behind_mm < longest_chord_mm)
        middle_mm += 0.5 * (ahead_mm - behind_mm) * direction;
    }
  }
  return width_mm;
}

}  // namespace ablate
