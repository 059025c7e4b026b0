#include "app/ct/skin_grid.hpp"

#include "app/ct/ct_annotations.hpp"

namespace ablate::app {

SkinGrid::SkinGrid(const Anatomy& patient) : body_(patient.body) {
  constexpr int count = 36;
  constexpr double spacing_mm = 10;
  const Box& trunk = body_.skin->bounds();
  Vec3 at_mm = body_.project_to_skin(
      {trunk.centre().x - 70, trunk.high.y, patient.subject_bounds().centre().z});
  wires_mm_.reserve(count);
  for (int wire = 0; wire < count; ++wire) {
    wires_mm_.push_back(at_mm);
    at_mm = body_.project_to_skin(
        at_mm +
        spacing_mm * glm::normalize(glm::cross(body_.skin->normal(at_mm, 4), Vec3(0, 0, 1))));
  }
}

Vec3 SkinGrid::wire_mm(std::size_t index, double z_mm) const {
  return body_.project_to_skin({wires_mm_[index].x, wires_mm_[index].y, z_mm});
}

std::optional<double> SkinGrid::wire_at(const Vec3& skin_mm) const {
  constexpr double on_grid_mm = 3;
  for (std::size_t index = 0; index + 1 < wires_mm_.size(); ++index) {
    const Vec3 from_mm = wire_mm(index, skin_mm.z);
    const Vec3 step_mm = wire_mm(index + 1, skin_mm.z) - from_mm;
    const double share = glm::dot(skin_mm - from_mm, step_mm) / glm::dot(step_mm, step_mm);
    if (share < 1 && glm::distance(from_mm + std::max(share, 0.0) * step_mm, skin_mm) < on_grid_mm)
      return static_cast<double>(index) + 1 + share;
  }
  return std::nullopt;
}

void SkinGrid::paint(QPainter& painter, const CtView& view) const {
  const Vec3& normal = view.content().axes[2];
  if (std::abs(normal.z) < 0.8) return;
  const int numbered = view.pixels_per_mm() > 2.2 ? 1 : 5;
  const Vec3 core_mm = body_.skin->bounds().centre();
  for (std::size_t index = 0; index < wires_mm_.size(); ++index) {
    const Vec3 at_mm =
        wire_mm(index, wires_mm_[index].z - view.height_mm(wires_mm_[index]) / normal.z);
    const Vec3 outward = glm::normalize(Vec3(at_mm.x - core_mm.x, at_mm.y - core_mm.y, 0));
    painter.setPen(
        QPen(Qt::white, std::max(2.5, 1.6 * view.pixels_per_mm()), Qt::SolidLine, Qt::RoundCap));
    painter.drawPoint(view.pixel_of(at_mm + outward));
    if ((index + 1) % numbered != 0) continue;
    const QPointF label = view.pixel_of(at_mm + (2 + 9 / view.pixels_per_mm()) * outward);
    draw_legibly(painter, QRectF(label - QPointF(12, 8), QSizeF(24, 16)), Qt::AlignCenter,
                 QString::number(index + 1), 0xaeb9c6);
  }
}

}  // namespace ablate::app
