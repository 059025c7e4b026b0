#include "engine/patient/adult/room.hpp"

#include "engine/anatomy/levels.hpp"

namespace ablate::adult {

double Room::level(const Vec3& point) const {
  double free = whole_(point);
  for (const SharedShape& shape : taken_) {
    if (shape->bounds().distance(point) <= std::max(free, 0.0))
      free = std::min(free, -shape->level(point));
  }
  return free;
}

double Room::fitted(double solid, const Vec3& point, double gap_mm) const {
  constexpr double rounding_mm = 6;
  if (neighbour_ && solid > -rounding_mm - swell_mm_)
    solid += swell_mm_ * glm::smoothstep(-2.8 * swell_mm_, 0.0, neighbour_->level(point));
  return solid < -rounding_mm ? solid : trim(solid, level(point) - gap_mm, rounding_mm);
}

void Room::draw_towards(SharedShape shape, double by_mm) {
  neighbour_ = std::move(shape);
  swell_mm_ = by_mm;
}

SharedShape Room::mould(const Box& bounds, double spacing_mm, double gap_mm,
                        const LevelFunction& level) {
  take(sample_solid(swollen(bounds), spacing_mm,
                    [&](const Vec3& point) { return fitted(level(point), point, gap_mm); }));
  return taken_.back();
}

}  // namespace ablate::adult
