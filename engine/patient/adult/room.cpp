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
  return solid < -rounding_mm ? solid : trim(solid, level(point) - gap_mm, rounding_mm);
}

SharedShape Room::mould(const Box& bounds, double spacing_mm, double gap_mm,
                        const LevelFunction& level) {
  take(sample_solid(bounds, spacing_mm,
                    [&](const Vec3& point) { return fitted(level(point), point, gap_mm); }));
  return taken_.back();
}

}  // namespace ablate::adult
