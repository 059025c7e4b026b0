#include "engine/anatomy/bands_shape.hpp"

#include <algorithm>

#include "engine/anatomy/levels.hpp"

namespace ablate {
namespace {

std::vector<Rod> hull_of(const std::vector<Band>& bands) {
  std::vector<Rod> rods;
  for (const Band& band : bands) std::ranges::copy(rods_round(band), std::back_inserter(rods));
  return rods;
}

Box bounds_of(const std::vector<Band>& bands) {
  Box box;
  for (const Rod& rod : hull_of(bands)) box.include(rod.bounds());
  return box;
}

double step_level(const BandSection& from, const BandSection& to, const Vec3& point_mm) {
  const Vec3 run = to.at_mm - from.at_mm;
  const double t = std::clamp(glm::dot(point_mm - from.at_mm, run) / glm::dot(run, run), 0.0, 1.0);
  const Vec3 off = point_mm - from.at_mm - t * run;
  const Vec3 wide = glm::mix(from.wide, to.wide, t);
  const double across = glm::dot(off, wide);
  const double thin_mm = glm::mix(from.half_thickness_mm, to.half_thickness_mm, t);
  return ellipsoid({across, glm::distance(off, across * wide), 0}, {},
                   {glm::mix(from.half_width_mm, to.half_width_mm, t), thin_mm, thin_mm});
}

}  // namespace

std::vector<Rod> rods_round(const Band& band) {
  std::vector<Rod> rods;
  rods.reserve(band.size());
  for (std::size_t index = 1; index < band.size(); ++index) {
    const BandSection& from = band[index - 1];
    const BandSection& to = band[index];
    rods.push_back({from.at_mm, to.at_mm,
                    std::max({from.half_width_mm, to.half_width_mm, from.half_thickness_mm,
                              to.half_thickness_mm})});
  }
  return rods;
}

BandsShape::BandsShape(std::vector<Band> bands)
    : Shape(bounds_of(bands)), bands_(std::move(bands)), hull_(hull_of(bands_)) {
  starts_.reserve(hull_.rods().size());
  for (const Band& band : bands_) {
    for (std::size_t index = 1; index < band.size(); ++index) starts_.push_back(&band[index - 1]);
  }
}

double BandsShape::level(const Vec3& point_mm) const {
  const std::span<const std::uint32_t> near = hull_.rods_near(point_mm);
  if (near.empty() || !bounds().grown(TubesShape::exact_within_mm).contains(point_mm))
    return hull_.level(point_mm);
  double level = -TubesShape::exact_within_mm;
  for (const std::uint32_t index : near) {
    if (-hull_.rods()[index].distance(point_mm) > level)
      level = std::max(level, step_level(starts_[index][0], starts_[index][1], point_mm));
  }
  return level;
}

}  // namespace ablate
