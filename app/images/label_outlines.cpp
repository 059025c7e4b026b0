#include "app/images/label_outlines.hpp"

namespace ablate::app {
namespace {

/// Returns the zero line of a shape's level, by marching squares.
QVector<QLineF> edge_of(const Shape& shape, const VoxelGrid& slice) {
  const Voxels<float> levels = sample_voxels<float>(slice, [&](const Vec3& point) {
    return shape.bounds().distance(point) < 2 ? shape.level(point) : -1;
  });
  constexpr std::array<glm::ivec3, 5> corners{
      {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}}};
  QVector<QLineF> lines;
  for (glm::ivec3 at(0); at.y + 1 < slice.size.y; ++at.y) {
    for (at.x = 0; at.x + 1 < slice.size.x; ++at.x) {
      std::optional<QPointF> start;
      for (std::size_t side = 0; side < 4; ++side) {
        const double from = levels.values[slice.index(at + corners.at(side))];
        const double to = levels.values[slice.index(at + corners.at(side + 1))];
        if ((from < 0) == (to < 0)) continue;
        const Vec3 point =
            Vec3(at) + 0.5 +
            glm::mix(Vec3(corners.at(side)), Vec3(corners.at(side + 1)), from / (from - to));
        if (start) lines.push_back({*start, {point.x, point.y}});
        start = start ? std::nullopt : std::optional(QPointF(point.x, point.y));
      }
    }
  }
  return lines;
}

}  // namespace

LabelOutlines::LabelOutlines(const Problem& problem, const VoxelGrid& slice) {
  for (const Region& region : problem.anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    if (!region.is_labelled && tissue.role != Role::tumour) continue;
    if (region.shape->bounds().clipped(slice.bounds()).empty()) continue;
    // The brightest form of the colour stands out from any grey.
    const glm::vec3 colour =
        tissue.colour / static_cast<float>(std::max(largest(tissue.colour), 0.1));
    outlines_.emplace_back(QColor::fromRgbF(colour.x, colour.y, colour.z),
                           edge_of(*region.shape, slice));
  }
}

void LabelOutlines::draw(QPainter& painter) const {
  for (const auto& [colour, lines] : outlines_) {
    QPen pen(colour, 1.4, Qt::SolidLine, Qt::RoundCap);
    pen.setCosmetic(true);
    painter.setPen(pen);
    painter.drawLines(lines);
  }
}

}  // namespace ablate::app
