#include "engine/patient/torso.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/anatomy/tubes_shape.hpp"

namespace ablate::torso {
namespace {

constexpr double half_width_mm = 138;
constexpr double half_depth_mm = 90;
constexpr double squareness = 0.3;
constexpr double muscle_mm = 16;
constexpr double skin_mm = 2;
constexpr double rib_radius_mm = 5.5;
constexpr double spine_y = -56;

/// Returns the level of a chest-like cross-section, between an ellipse and a rounded box.
double oval(const Vec3& point) {
  const glm::dvec2 scaled(point.x / half_width_mm, point.y / half_depth_mm);
  const glm::dvec2 squared = scaled * scaled;
  const double round = std::sqrt(squared.x + squared.y) + 1e-9;
  const double norm = glm::mix(round, std::sqrt(glm::length(squared)), squareness) + 1e-9;
  const double slope = glm::length(scaled / glm::dvec2(half_width_mm, half_depth_mm)) / round;
  return (1 - norm) / std::max(slope, 1 / half_width_mm);
}

/// Returns the level of the muscle's outer surface. The muscle is thicker at the back.
double within_muscle(const Vec3& point) {
  return oval(point) + muscle_mm + 16 * glm::smoothstep(30.0, 110.0, -point.y);
}

/// Returns the point on the rib cage at height `z`, that many degrees around from the spine.
Vec3 on_cage(double degrees, double z) {
  const Ray outward{{0, 0, z},
                    {half_width_mm * std::sin(glm::radians(degrees)),
                     -half_depth_mm * std::cos(glm::radians(degrees)), 0}};
  return outward.at(
      find_crossing(0.5, 2, [&](double t) { return oval(outward.at(t)) < -0.5 * muscle_mm; }));
}

/// Adds an arc of the rib cage between two (degrees, height) points, on both sides of the body.
void add_arc(std::vector<Rod>& rods, const glm::dvec2& from, const glm::dvec2& to) {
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

/// Returns the fourth to twelfth ribs, with their cartilages and the sternum.
std::vector<Rod> ribs() {
  constexpr std::array<double, 9> ends_deg{156, 156, 156, 155, 145, 133, 119, 88, 55};
  const auto position = [](int rib, double degrees) {
    return glm::dvec2(degrees, 109 - 28.5 * rib - 0.45 * (degrees - 90));
  };
  std::vector<Rod> rods;
  for (int rib = 0; rib < std::ssize(ends_deg); ++rib) {
    const glm::dvec2 end = position(rib, ends_deg.at(rib));
    add_arc(rods, position(rib, 14), end);
    if (rib < 4) add_arc(rods, end, {176, 92 - 17 * rib});
    if (rib >= 4 && rib < 7) add_arc(rods, end, position(rib - 1, ends_deg.at(rib - 1)));
  }
  for (const double degrees : {177, 180, 183}) {
    rods.push_back({on_cage(degrees, degrees == 180 ? 24 : 42), on_cage(degrees, 140), 6});
  }
  return rods;
}

/// Returns the level of the vertebrae, each with its arch and processes, and gaps for the discs.
double spine(const Vec3& point) {
  constexpr double pitch_mm = 29;
  const double off_middle = std::abs(std::remainder(point.z, pitch_mm));
  const Vec3 at(point.x, point.y - spine_y, 0);
  const double waist_mm = 17.5 + 0.015 * off_middle * off_middle;
  const double body = std::min(waist_mm - glm::length(at * Vec3(0.9, 1.05, 0)), 12 - off_middle);
  const double arch = 3.2 - std::abs(glm::distance(at, Vec3(0, -25, 0)) - 11.5);
  const double processes =
      -std::min(Rod{{0, -38, 0}, {0, -54, 0}, 3}.distance(at),
                Rod{{13, -27, 0}, {27, -35, 0}, 3.5}.distance(glm::abs(at) * Vec3(1, -1, 0)) +
                    std::max(at.y, 0.0));
  return std::max(body, std::min(blend(arch, processes, 4), 8 - off_middle));
}

}  // namespace

double cavity(const Vec3& point) {
  const Rod back{{0, spine_y, 0}, {0, -200, 0}, 23};
  return carve(oval(point), -back.distance({point.x, point.y, 0}), 22);
}

double abdomen(const Vec3& point) {
  // Each dome goes on downward as a cylinder, and reaches lower at the back.
  const Vec3 at(point.x, point.y, std::max(point.z - 0.1 * point.y, -45.0));
  return blend(ellipsoid(at, {48, 2, -45}, {103, 108, 127}),
               ellipsoid(at, {-46, 8, -45}, {106, 112, 108}), 22);
}

void add_wall(Anatomy& anatomy, const Tissues& tissues, double fat_mm) {
  const auto add = [&](const char* tissue, const SharedShape& shape) {
    anatomy.regions.push_back({tissue_id(tissues, tissue), shape});
  };
  const auto within_fat = [fat_mm](const Vec3& point) {
    return within_muscle(point) + fat_mm * (1 + 0.25 * std::sin(-point.z / 110));
  };
  anatomy.kind = CaseKind::patient;
  anatomy.body = {
      make_shape(extent, [within_fat](const Vec3& point) { return within_fat(point) + skin_mm; }),
      make_shape(extent, cavity)};
  add("skin", anatomy.body.skin);
  add("fat", make_shape(extent, within_fat));
  add("muscle", make_shape(extent, within_muscle));
  add("fat", anatomy.body.cavity);
  add("bone", std::make_shared<TubesShape>(ribs()));
  add("bone", make_shape({{-34, -116, extent.low.z}, {34, -34, extent.high.z}}, spine));
}

}  // namespace ablate::torso
