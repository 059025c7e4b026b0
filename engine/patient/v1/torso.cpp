#include "engine/patient/v1/torso.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/anatomy/tubes_shape.hpp"
#include "engine/patient/skeleton.hpp"

namespace ablate::v1::torso {
namespace {

constexpr double half_width_mm = 138;
constexpr double half_depth_mm = 90;
constexpr double squareness = 0.3;
constexpr double muscle_mm = 16;
constexpr double skin_mm = 2;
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
  RibCage cage = rib_cage(on_cage);
  anatomy.body.ribs = std::move(cage.by_number);
  add("bone", std::make_shared<TubesShape>(std::move(cage.rods)));
  add("bone",
      make_shape({{-34, -116, extent.low.z}, {34, -34, extent.high.z}}, [](const Vec3& point) {
        return spine_level({point.x, point.y - spine_y, point.z});
      }));
}

}  // namespace ablate::v1::torso
