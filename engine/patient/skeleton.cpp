#include "engine/patient/skeleton.hpp"

#include <array>
#include <glm/vec2.hpp>

#include "engine/anatomy/levels.hpp"

namespace ablate {
namespace {

constexpr double rib_radius_mm = 5.5;
constexpr int first_rib = 4;
constexpr std::array<double, 9> ends_deg{156, 156, 156, 155, 145, 133, 119, 88, 55};

/// Adds an arc between two (degrees, height) points, on both sides of the body.
void add_arc(const CagePoint& on_cage, const glm::dvec2& from, const glm::dvec2& to,
             std::vector<Rod>& rods) {
  const int segments = 1 + static_cast<int>(std::abs(to.x - from.x) / 11);
  for (const double side : {1, -1}) {
    const auto position = [&](int segment) {
      const glm::dvec2 at = glm::mix(from, to, static_cast<double>(segment) / segments);
      return on_cage(side * at.x, at.y);
    };
    for (int segment = 0; segment < segments; ++segment) {
      rods.push_back({position(segment), position(segment + 1), rib_radius_mm});
    }
  }
}

}  // namespace

RibCage rib_cage(const CagePoint& on_cage) {
  const auto position = [](int rib, double degrees) {
    return glm::dvec2(degrees, 109 - 28.5 * rib - 0.45 * (degrees - 90));
  };
  RibCage cage;
  for (int rib = 0; rib < std::ssize(ends_deg); ++rib) {
    std::vector<Rod>& rods = cage.by_number[first_rib + rib];
    const glm::dvec2 end = position(rib, ends_deg.at(rib));
    add_arc(on_cage, position(rib, 14), end, rods);
    if (rib < 4) add_arc(on_cage, end, {176, 92 - 17 * rib}, rods);
    if (rib >= 4 && rib < 7) add_arc(on_cage, end, position(rib - 1, ends_deg.at(rib - 1)), rods);
    cage.rods.insert(cage.rods.end(), rods.begin(), rods.end());
  }
  for (const double degrees : {177, 180, 183}) {
    cage.rods.push_back({on_cage(degrees, degrees == 180 ? 24 : 42), on_cage(degrees, 140), 6});
  }
  return cage;
}

double spine_level(const Vec3& point) {
  constexpr double pitch_mm = 29;
  const double off_middle = std::abs(std::remainder(point.z, pitch_mm));
  const Vec3 at(point.x, point.y, 0);
  const double waist_mm = 17.5 + 0.015 * off_middle * off_middle;
  const double body = std::min(waist_mm - glm::length(at * Vec3(0.9, 1.05, 0)), 12 - off_middle);
  const double arch = 3.2 - std::abs(glm::distance(at, Vec3(0, -25, 0)) - 11.5);
  const double processes =
      -std::min(Rod{{0, -38, 0}, {0, -54, 0}, 3}.distance(at),
                Rod{{13, -27, 0}, {27, -35, 0}, 3.5}.distance(glm::abs(at) * Vec3(1, -1, 0)) +
                    std::max(at.y, 0.0));
  return std::max(body, std::min(blend(arch, processes, 4), 8 - off_middle));
}

}  // namespace ablate
