#include "engine/anatomy/tubes_shape.hpp"

#include <algorithm>

namespace ablate {
namespace {

constexpr double cell_mm = 9;
constexpr std::size_t run_length = 12;

Box bounds_of(std::span<const Rod> rods) {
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
  // Consecutive rods are mostly close together, so a cell can pass over a whole run of them.
  std::vector<Box> runs;
  for (std::size_t first = 0; first < rods_.size(); first += run_length)
    runs.push_back(
        bounds_of(std::span(rods_).subspan(first, std::min(run_length, rods_.size() - first))));
  near_ = build_rows<std::uint32_t>(cells_.count(), [&](std::size_t cell, auto& found) {
    const Vec3 centre = cells_.position_mm(cells_.place(cell));
    double& clearance_mm = clearance_mm_[cell];
    for (std::size_t first = 0; first < rods_.size(); first += run_length)
      clearance_mm = std::min(clearance_mm, rods_[first].distance(centre));
    for (std::size_t run = 0; run < runs.size(); ++run) {
      if (runs[run].distance(centre) > std::max(clearance_mm, reach_mm)) continue;
      const std::size_t end = std::min((run + 1) * run_length, rods_.size());
      for (std::uint32_t index = run * run_length; index < end; ++index) {
        const double distance_mm = rods_[index].distance(centre);
        clearance_mm = std::min(clearance_mm, distance_mm);
        if (distance_mm < reach_mm) found.push_back(index);
      }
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
  if (!bounds().contains(point_mm))
    distance_mm = std::max(distance_mm, bounds().distance(point_mm));
  for (const std::uint32_t index : near_[cell]) {
    distance_mm = std::min(distance_mm, rods_[index].distance(point_mm));
  }
  return -distance_mm;
}

const Rod* TubesShape::rod_at(const Vec3& point_mm) const {
  const Rod* widest = nullptr;
  for (const std::uint32_t index : rods_near(point_mm)) {
    const Rod& rod = rods_[index];
    if (rod.distance(point_mm) <= 0 && (widest == nullptr || rod.radius > widest->radius)) {
      widest = &rod;
    }
  }
  return widest;
}

}  // namespace ablate
