#include "app/images/ct_view.hpp"

#include <QMouseEvent>
#include <QPainter>

#include "app/export/picture_file.hpp"

namespace ablate::app {

CtView::CtView(CtPlane plane, Handlers handlers) : plane_(plane), handlers_(std::move(handlers)) {
  setMinimumSize(140, 110);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  if (handlers_.pick) setCursor(Qt::CrossCursor);
}

void CtView::show_slice(const std::shared_ptr<const CtScan>& scan, const Vec3& through_mm,
                        const CtWindow& window) {
  if (scan == scan_ && through_mm == through_mm_ && window.name == window_.name) return;
  const VoxelGrid grid = ct_grid(scan->scenario->problem.anatomy, plane_, through_mm);
  if (scan != scan_ || glm::distance(grid.origin_mm, slice_.grid.origin_mm) > 1e-6) {
    slice_ = {grid, {}};
    outlines_.reset();
  }
  scan_ = scan;
  through_mm_ = through_mm;
  window_ = window;
  picture_ = {};
  update();
}

void CtView::render_slice() {
  if (slice_.values.empty()) slice_ = ct_slice(*scan_, slice_.grid);
  picture_ = to_image(slice_, window_);
}

void CtView::show_labels(bool on) {
  shows_labels_ = on;
  update();
}

void CtView::show_ball(const Vec3& centre_mm, double radius_mm) {
  ball_mm_ = centre_mm;
  ball_radius_mm_ = radius_mm;
  update();
}

void CtView::draw_outlines(QPainter& painter) {
  const VoxelGrid& grid = slice_.grid;
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(picture_area().topLeft());
  const double scale = picture_area().width() / grid.size.x;
  painter.scale(scale, scale);
  if (shows_labels_) {
    if (!outlines_) outlines_.emplace(scan_->scenario->problem, grid);
    outlines_->draw(painter);
  }
  const Vec3 centre = glm::inverse(grid.axes_mm) * (ball_mm_ - grid.origin_mm);
  const double radius = ball_radius_mm_ / grid.spacing_mm().x;
  if (radius > std::abs(centre.z)) {
    const double section = std::sqrt(radius * radius - centre.z * centre.z);
    painter.setPen(QPen(QColor(0xffd58a), 1.5 / scale, Qt::DashLine));
    painter.drawEllipse(QPointF(centre.x + 0.5, centre.y + 0.5), section, section);
  }
  painter.restore();
}

QRectF CtView::picture_area() const {
  QRectF area({},
              QSizeF(slice_.grid.size.x, slice_.grid.size.y).scaled(size(), Qt::KeepAspectRatio));
  area.moveCenter(QRectF(rect()).center());
  return area;
}

QPointF CtView::pixel_of(const Vec3& point_mm) const {
  const VoxelGrid& grid = slice_.grid;
  const Vec3 at = glm::inverse(grid.axes_mm) * (point_mm - grid.origin_mm) + 0.5;
  return picture_area().topLeft() + picture_area().width() / grid.size.x * QPointF(at.x, at.y);
}

void CtView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), Qt::black);
  if (!scan_) return;
  if (picture_.isNull()) render_slice();
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.drawImage(picture_area(), picture_);
  draw_outlines(painter);

  // The crosshair has a gap at its centre, so that it does not hide the point of interest.
  const QPointF centre = pixel_of(through_mm_);
  const double gap = 0.06 * picture_area().width();
  painter.setPen(QColor(47, 181, 184, 170));
  for (const QPointF& direction : {QPointF(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
    painter.drawLine(centre + gap * direction,
                     centre + (handlers_.pick ? 2000 : 1.7 * gap) * direction);
  }
  constexpr std::array<Qt::Alignment, 4> sides{
      Qt::AlignLeft | Qt::AlignVCenter, Qt::AlignRight | Qt::AlignVCenter,
      Qt::AlignTop | Qt::AlignHCenter, Qt::AlignBottom | Qt::AlignHCenter};
  const QRect inner = rect().adjusted(6, 4, -6, -4);
  QFont small = font();
  small.setPixelSize(11);
  painter.setFont(small);
  // A dark copy underneath keeps the letters legible over bone.
  for (const auto& [shift, ink] : {std::pair(1, QColor(Qt::black)), {0, QColor(0xffd58a)}}) {
    const QRect area = inner.translated(shift, shift);
    painter.setPen(ink);
    painter.drawText(area, text_of(plane_).name);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      painter.drawText(area, static_cast<int>(sides.at(side)),
                       QString(text_of(plane_).sides[side]));
    }
  }
}

void CtView::pick(const QMouseEvent& event, bool is_click) const {
  const QRectF area = picture_area();
  if (!handlers_.pick || !scan_ || !area.contains(event.localPos())) return;
  const QPointF at = (event.localPos() - area.topLeft()) * slice_.grid.size.x / area.width();
  handlers_.pick(slice_.grid.position_mm({at.x() - 0.5, at.y() - 0.5, 0}), is_click);
}

void CtView::wheelEvent(QWheelEvent* event) {
  if (!handlers_.scroll) return event->ignore();
  handlers_.scroll(event->angleDelta().y() / 60.0 *
                   glm::abs(glm::normalize(slice_.grid.axes_mm[2])));
}

}  // namespace ablate::app
