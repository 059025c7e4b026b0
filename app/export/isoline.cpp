#include "app/export/isoline.hpp"

#include <array>

namespace ablate::app {

QVector<QLineF> isoline(const Voxels<float>& slice, double value) {
  constexpr std::array<glm::ivec3, 5> corners{
      {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}}};
  QVector<QLineF> lines;
  for (std::size_t index = 0; index < slice.grid.count(); ++index) {
    const glm::ivec3 cell = slice.grid.place(index);
    if (!slice.grid.contains(cell + corners[2])) continue;
    std::optional<QPointF> start;
    for (std::size_t side = 0; side < 4; ++side) {
      const double from = slice.values[slice.grid.index(cell + corners.at(side))] - value;
      const double to = slice.values[slice.grid.index(cell + corners.at(side + 1))] - value;
      if ((from < 0) == (to < 0)) continue;
      const Vec3 at =
          Vec3(cell) + 0.5 +
          glm::mix(Vec3(corners.at(side)), Vec3(corners.at(side + 1)), from / (from - to));
      if (start) lines << QLineF(*start, {at.x, at.y});
      start = start ? std::nullopt : std::optional(QPointF(at.x, at.y));
    }
  }
  return lines;
}

}  // namespace ablate::app
