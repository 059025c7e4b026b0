#include "app/ct/planned_path.hpp"

#include "app/ct/ct_annotations.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr double reach_pixels = 10;
constexpr double min_length_mm = 5;
constexpr double half_slice_mm = 1.5;
constexpr QRgb ink = 0x5ee6a8;

}  // namespace

void paint_trajectory(QPainter& painter, const CtView& view, const Rod& line,
                      const QColor& colour) {
  painter.setPen(QPen(colour, 1, Qt::DashLine));
  painter.drawLine(view.pixel_of(line.from), view.pixel_of(line.to));
  const double from_mm = view.height_mm(line.from);
  const double rise_mm = view.height_mm(line.to) - from_mm + 1e-9;
  const auto [first, last] =
      std::minmax({(-half_slice_mm - from_mm) / rise_mm, (half_slice_mm - from_mm) / rise_mm});
  if (first > 1 || last < 0) return;
  const QLineF inside(view.pixel_of(glm::mix(line.from, line.to, std::max(first, 0.0))),
                      view.pixel_of(glm::mix(line.from, line.to, std::min(last, 1.0))));
  painter.setPen(QPen(colour, inside.length() < 4 ? 5 : 1.8, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(inside.p1(), inside.p2() + QPointF(0.01, 0));
}

std::optional<Rod> PlannedPath::line() const {
  if (!ends_mm_ || glm::distance(ends_mm_->front(), ends_mm_->back()) < min_length_mm)
    return std::nullopt;
  return Rod{ends_mm_->front(), ends_mm_->back()};
}

void PlannedPath::stroke(const CtView& view, const Vec3& point_mm, CtView::Stroke stroke) {
  if (!ends_mm_) ends_mm_ = {point_mm, point_mm};
  std::array<Vec3, 2>& ends_mm = *ends_mm_;
  if (stroke == CtView::Stroke::press) {
    const auto pixels_to = [&](std::size_t end) {
      return QLineF(view.pixel_of(ends_mm.at(end)), view.pixel_of(point_mm)).length();
    };
    held_ = line() && pixels_to(0) < pixels_to(1) ? 0 : 1;
    grip_mm_ = pixels_to(held_) < reach_pixels ? ends_mm.at(held_) - point_mm : Vec3();
  }
  ends_mm.at(held_) = point_mm + grip_mm_;
  const Anatomy& anatomy = view.content().series->anatomy();
  const bool is_settled = held_ == 0 || stroke == CtView::Stroke::release;
  if (!line() || !anatomy.is_patient() || !is_settled) return;
  ends_mm[0] = anatomy.body.skin_along({ends_mm[1], glm::normalize(ends_mm[1] - ends_mm[0])})
                   .value_or(ends_mm[0]);
}

void PlannedPath::paint(QPainter& painter, const CtView& view) const {
  if (!ends_mm_) return;
  const auto& [entry_mm, target_mm] = *ends_mm_;
  paint_trajectory(painter, view, {entry_mm, target_mm}, ink);
  const auto outline = [&](const Vec3& end_mm) {
    painter.setPen(
        QPen(QColor(ink), 1.3,
             std::abs(view.height_mm(end_mm)) < half_slice_mm ? Qt::SolidLine : Qt::DotLine));
    return QRectF(view.pixel_of(end_mm) - QPointF(4.5, 4.5), QSizeF(9, 9));
  };
  painter.drawRect(outline(entry_mm));
  painter.drawEllipse(outline(target_mm));
  if (!line()) return;
  const QPointF middle = view.pixel_of(0.5 * (entry_mm + target_mm));
  draw_legibly(painter, QRectF(middle + QPointF(8, -16), QSizeF(80, 16)), Qt::AlignLeft,
               QString("%1 mm").arg(std::lround(glm::distance(entry_mm, target_mm))), ink);
}

QString PlannedPath::text() const {
  const std::optional<Rod> path = line();
  if (!path) return {};
  const Vec3 back = path->from - path->to;
  return Tr::tr("Path: %1 mm deep, side angle %2°, cranial angle %3°")
      .arg(std::lround(glm::length(back)))
      .arg(std::lround(glm::degrees(std::atan2(back.x, back.y))))
      .arg(std::lround(glm::degrees(std::atan2(back.z, std::hypot(back.x, back.y)))));
}

}  // namespace ablate::app
