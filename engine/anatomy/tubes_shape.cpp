#include "engine/anatomy/tubes_shape.hpp"

#include <algorithm>

namespace ablate {
namespace {

constexpr double cell_mm = 9;
constexpr double exact_within_mm = 3;

Box bounds_of(const std::vector<Rod>& rods) {
  Box box;
  for (const Rod& rod : rods) box.include(rod.bounds());
  return box;
}

}  // namespace

TubesShape::TubesShape(std::vector<Rod> rods)
    : Shape(bounds_of(rods)),
      rods_(std::move(rods)),
      cells_(VoxelGrid::filling(bounds().grown(exact_within_mm), cell_mm)),
      clearance_mm_(cells_.count(), infinity) {
  const double reach_mm = exact_within_mm + 0.5 * glm::length(cells_.spacing_mm());
  near_ = build_rows<std::uint32_t>(cells_.count(), [&](std::size_t cell, auto& found) {
    const Vec3 centre = cells_.position_mm(cells_.place(cell));
    for (std::uint32_t index = 0; index < rods_.size(); ++index) {
      const double distance_mm = rods_[index].distance(centre);
      clearance_mm_[cell] = std::min(clearance_mm_[cell], distance_mm);
      if (distance_mm < reach_mm) found.push_back(index);
    }
  });
}

glm::ivec3 TubesShape::cell_at(const Vec3& point_mm) const {
  const glm::dmat3& axes = cells_.axes_mm;
  const Vec3 at = (point_mm - cells_.origin_mm) / Vec3(axes[0].x, axes[1].y, axes[2].z) + 0.5;
  return glm::clamp(at, Vec3(0), Vec3(cells_.size - 1));
}

double TubesShape::level(const Vec3& point_mm) const {
  const glm::ivec3 at = cell_at(point_mm);
  const std::size_t cell = cells_.index(at);
  double distance_mm = std::max(
      exact_within_mm, clearance_mm_[cell] - glm::distance(point_mm, cells_.position_mm(at)));
  for (const std::uint32_t index : near_[cell]) {
    distance_mm = std::min(distance_mm, rods_[index].distance(point_mm));
  }
  return -distance_mm;
}

const Rod* TubesShape::rod_at(const Vec3& point_mm) const {
  const Rod* widest = nullptr;
  for (const std::uint32_t index : near_[cells_.index(cell_at(point_mm))]) {
    const Rod& rod = rods_[index];
    if (rod.distance(point_mm) <= 0 && (widest == nullptr || rod.radius > widest->radius)) {
      widest = &rod;
    }
  }
  return widest;
}

}  // namespace ablate
