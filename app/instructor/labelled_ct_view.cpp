#include "app/instructor/labelled_ct_view.hpp"

#include <QPainter>

#include "app/export/isoline.hpp"

namespace ablate::app {

void LabelledCtView::show_labels(bool on) {
  shows_labels_ = on;
  update();
}

void LabelledCtView::show_ball(const Vec3& centre_mm, double radius_mm) {
  ball_mm_ = centre_mm;
  ball_radius_mm_ = radius_mm;
  update();
}

LabelledCtView::Outlines LabelledCtView::find_outlines() const {
  const Problem& problem = content().series->scan().scenario->problem;
  Outlines outlines;
  for (const Region& region : problem.anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    const Shape& shape = *region.shape;
    if (!region.is_labelled && tissue.role != Role::tumour) continue;
    if (shape.bounds().clipped(slice().grid.bounds()).empty()) continue;
    const Voxels<float> levels = sample_voxels<float>(slice().grid, [&](const Vec3& point) {
      return shape.bounds().distance(point) < 2 ? shape.level(point) : -1;
    });
    // The brightest form of the colour stands out from any grey.
    const glm::vec3 colour =
        tissue.colour / static_cast<float>(std::max(largest(tissue.colour), 0.1));
    outlines.emplace_back(QColor::fromRgbF(colour.x, colour.y, colour.z), isoline(levels, 0));
  }
  return outlines;
}

void LabelledCtView::paint_marks(QPainter& painter, bool is_new) {
  if (const double off_mm = height_mm(ball_mm_); ball_radius_mm_ > std::abs(off_mm)) {
    const double section =
        pixels_per_mm() * std::sqrt(ball_radius_mm_ * ball_radius_mm_ - off_mm * off_mm);
    painter.setPen(QPen(QColor(0xffd58a), 1.5, Qt::DashLine));
    painter.drawEllipse(pixel_of(ball_mm_), section, section);
  }
  if (is_new) outlines_.reset();
  if (!shows_labels_) return;
  if (!outlines_) outlines_ = find_outlines();
  painter.setTransform(transform_of(slice().grid));
  for (const auto& [colour, lines] : *outlines_) {
    QPen pen(colour, 1.4, Qt::SolidLine, Qt::RoundCap);
    pen.setCosmetic(true);
    painter.setPen(pen);
    painter.drawLines(lines);
  }
}

}  // namespace ablate::app
