#include "app/ct/measurements.hpp"

#include <algorithm>

#include "app/ct/ct_annotations.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr double reach_pixels = 7;
constexpr QRgb ink = 0xffe066;

}  // namespace

bool Measurements::Measurement::lies_in(const CtView& view) const {
  return std::ranges::all_of(
      points_mm, [&](const Vec3& point) { return std::abs(view.height_mm(point)) < 0.5; });
}

QString Measurements::Measurement::text() const {
  const Vec3 first = points_mm[0] - points_mm[1];
  if (kind == Kind::ruler) return QString("%1 mm").arg(glm::length(first), 0, 'f', 1);
  if (points_mm.size() < 3) return Tr::tr("Click to end the angle");
  const Vec3 second = points_mm[2] - points_mm[1];
  return QString("%1°").arg(std::lround(
      glm::degrees(std::atan2(glm::length(glm::cross(first, second)), glm::dot(first, second)))));
}

QString Measurements::text(Kind kind) const {
  const bool is_ruler = kind == Kind::ruler;
  if (!empty() && all_.back().kind == kind && !all_.back().is_begun())
    return (is_ruler ? Tr::tr("Ruler: %1") : Tr::tr("Angle: %1")).arg(all_.back().text());
  return is_ruler ? Tr::tr("Drag from one end to the other, or click both.")
                  : Tr::tr("Click the end of one arm, the vertex, and the end of the other.");
}

void Measurements::press(Kind kind, const CtView& view, const Vec3& point_mm) {
  if (!empty() && (all_.back().is_begun() ||
                   (all_.back().kind == Kind::angle && all_.back().points_mm.size() == 2))) {
    Measurement& open = all_.back();
    if (open.kind == kind && open.lies_in(view)) {
      held_ = open.is_begun() ? 1 : 2;
      open.points_mm.resize(held_ + 1, point_mm);
      return;
    }
    all_.pop_back();
  }
  for (auto each = all_.begin(); each != all_.end(); ++each) {
    const auto near = std::ranges::find_if(each->points_mm, [&](const Vec3& own_mm) {
      return glm::distance(own_mm, point_mm) * view.pixels_per_mm() < reach_pixels;
    });
    if (near == each->points_mm.end() || !each->lies_in(view)) continue;
    held_ = near - each->points_mm.begin();
    return std::iter_swap(each, all_.end() - 1);
  }
  all_.push_back({kind, {point_mm, point_mm}});
  held_ = 1;
}

void Measurements::stroke(Kind kind, const CtView& view, const Vec3& point_mm,
                          CtView::Stroke stroke) {
  if (stroke == CtView::Stroke::press) return press(kind, view, point_mm);
  if (empty()) return;
  std::vector<Vec3>& points_mm = all_.back().points_mm;
  points_mm.at(held_) = point_mm;
  const bool is_a_click = glm::distance(points_mm[0], points_mm[1]) * view.pixels_per_mm() < 2;
  if (stroke == CtView::Stroke::release && is_a_click) points_mm = {points_mm[0], points_mm[0]};
}

void Measurements::paint(QPainter& painter, const CtView& view) const {
  for (const Measurement& each : all_) {
    if (!each.lies_in(view)) continue;
    QPolygonF line;
    for (const Vec3& point : each.points_mm) line << view.pixel_of(point);
    painter.setPen(QPen(QColor(ink), 1.2));
    painter.drawPolyline(line);
    for (const QPointF& point : line) {
      for (const QPointF& arm : {QPointF(4, 0), QPointF(0, 4)})
        painter.drawLine(point - arm, point + arm);
    }
    if (each.is_begun()) continue;
    draw_legibly(painter, QRectF(line[1] + QPointF(7, 3), QSizeF(160, 16)), Qt::AlignLeft,
                 each.text(), ink);
  }
}

}  // namespace ablate::app
