#include "app/ct/ct_view.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include "app/ct/ct_annotations.hpp"
#include "app/export/picture_file.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/key_pointer.hpp"

namespace ablate::app {
namespace {

/// While slices follow one another more quickly than the first of these, one that would take longer
/// than the second has half the resolution.
constexpr int hurry_ms = 160;
constexpr double max_slice_ms = 26;

bool is_same(const VoxelGrid& first, const VoxelGrid& second) {
  return first.size == second.size && first.axes_mm == second.axes_mm &&
         glm::distance(first.origin_mm, second.origin_mm) < 1e-6;
}

/// Tissue that was brighter before is magenta, and tissue that is brighter now is green.
QImage fused_image(const Voxels<float>& now, const Voxels<float>& before, const CtWindow& window) {
  QImage image(now.grid.size.x, now.grid.size.y, QImage::Format_RGB32);
  auto* pixels = reinterpret_cast<QRgb*>(image.bits());
  for (std::size_t index = 0; index < now.values.size(); ++index) {
    const float green = 255 * window.grey(now.values[index]);
    const auto magenta =
        static_cast<int>(std::lerp(green, 255 * window.grey(before.values[index]), 0.7F));
    pixels[index] = qRgb(magenta, static_cast<int>(green), magenta);
  }
  return image;
}

}  // namespace

void CtLook::zoom_by(double factor, const Vec3& fixed_mm, const Box& scanned) {
  const double before = std::exchange(zoom, std::clamp(zoom * factor, 1.0, max_zoom));
  pan_mm = zoom == 1 ? Vec3() : glm::mix(fixed_mm - scanned.centre(), pan_mm, before / zoom);
}

CtView::CtView(Handlers handlers) : handlers_(std::move(handlers)) {
  setMinimumSize(100, 70);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  setMouseTracking(true);
  setAccessibleName(Tr::tr("CT"));
  if (handlers_.pick) {
    setCursor(Qt::CrossCursor);
    make_pointable(*this);
  }
  refining_.setSingleShot(true);
  connect(&refining_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
}

void CtView::show_slice(const Content& content, const CtLook& look) {
  if (content == content_ && look == look_) return;
  if (content != content_) {
    slice_ = {};
    setAccessibleDescription(content.title);
  }
  if (look.window != look_.window || look.zoom != look_.zoom || look.pan_mm != look_.pan_mm)
    picture_ = {};
  content_ = content;
  look_ = look;
  update();
}

CtLook CtView::scrolled(int slices) const {
  const Vec3& normal = content_.axes[2];
  const Vec3 up = largest(normal) > -smallest(normal) ? normal : -normal;
  CtLook look = look_;
  look.through_mm += slices * content_.series->spacing_mm(normal) * up;
  return look;
}

double CtView::pixels_per_mm() const {
  const VoxelGrid whole = ct_grid(content_.series->anatomy(), content_.axes, look_.through_mm);
  return look_.zoom * std::min(1.0 * width() / whole.size.x, 1.0 * height() / whole.size.y) /
         whole.spacing_mm().x;
}

Vec3 CtView::centre_mm() const {
  const Vec3 centre_mm = scanned_box(content_.series->anatomy()).centre() + look_.pan_mm;
  return centre_mm - height_mm(centre_mm) * content_.axes[2];
}

QPointF CtView::pixel_of(const Vec3& point_mm) const {
  const Vec3 at = pixels_per_mm() * ((point_mm - centre_mm()) * content_.axes);
  return QRectF(rect()).center() + QPointF(at.x, at.y);
}

Vec3 CtView::point_at(const QPointF& pixel) const {
  const QPointF off_mm = (pixel - QRectF(rect()).center()) / pixels_per_mm();
  return centre_mm() + content_.axes * Vec3(off_mm.x(), off_mm.y(), 0);
}

QTransform CtView::transform_of(const VoxelGrid& grid) const {
  const QPointF corner = pixel_of(grid.position_mm({-0.5, -0.5, 0}));
  const double scale = pixels_per_mm() * grid.spacing_mm().x;
  return {scale, 0, 0, scale, corner.x(), corner.y()};
}

VoxelGrid CtView::visible_grid(double coarseness) const {
  const VoxelGrid whole =
      ct_grid(content_.series->anatomy(), content_.axes, look_.through_mm, coarseness);
  const QRect all(0, 0, whole.size.x, whole.size.y);
  const QRect seen = transform_of(whole).inverted().mapRect(rect()).adjusted(-2, -2, 2, 2) & all;
  const QRect part = seen.width() > 1 && seen.height() > 1 ? seen : QRect(0, 0, 2, 2);
  return {
      {part.width(), part.height(), 1}, whole.position_mm({part.x(), part.y(), 0}), whole.axes_mm};
}

bool CtView::update_slice() {
  const VoxelGrid full = visible_grid(1);
  const VoxelGrid coarse = visible_grid(2);
  if (is_same(slice_.grid, full) || (refining_.isActive() && is_same(slice_.grid, coarse)))
    return false;
  const bool is_hurried = since_slice_.milliseconds() < hurry_ms && full_slice_ms_ > max_slice_ms &&
                          !is_same(slice_.grid, coarse);
  const Stopwatch watch;
  slice_ = content_.series->slice(is_hurried ? coarse : full);
  if (content_.fused) fused_slice_ = content_.fused->slice(slice_.grid);
  if (is_hurried) {
    refining_.start(hurry_ms);
  } else {
    full_slice_ms_ = watch.milliseconds();
  }
  since_slice_ = {};
  return true;
}

std::optional<float> CtView::value_under_mouse() const {
  if (!mouse_) return std::nullopt;
  const QPointF at = transform_of(slice_.grid).inverted().map(*mouse_);
  const glm::ivec3 pixel(std::floor(at.x()), std::floor(at.y()), 0);
  if (!slice_.grid.contains(pixel) || slice_.values[slice_.grid.index(pixel)] == unscanned_hu)
    return std::nullopt;
  return slice_.values[slice_.grid.index(pixel)];
}

void CtView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  if (!content_.series) return painter.fillRect(rect(), Qt::black);
  const bool is_new = update_slice();
  if (const QSize pixels = size() * devicePixelRatioF(); is_new || picture_.size() != pixels) {
    picture_ = QPixmap(pixels);
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(Qt::black);
    QPainter scaler(&picture_);
    scaler.setRenderHint(QPainter::SmoothPixmapTransform);
    scaler.setTransform(transform_of(slice_.grid));
    scaler.drawImage(0, 0,
                     content_.fused
                         ? fused_image(slice_, fused_slice_, look_.window)
                         : to_image(slice_, look_.window).convertToFormat(QImage::Format_RGB32));
  }
  painter.drawPixmap(0, 0, picture_);
  paint_crosshair(painter, *this, static_cast<bool>(handlers_.look));
  painter.setRenderHint(QPainter::Antialiasing);
  painter.save();
  paint_marks(painter, is_new);
  painter.restore();
  paint_annotations(painter, *this, value_under_mouse());
}

void CtView::mousePressEvent(QMouseEvent* event) {
  if (QWidget* typing = QApplication::focusWidget();
      typing != nullptr && typing->inherits("QAbstractSpinBox"))
    typing->clearFocus();
  mouse_ = event->localPos();
  is_picking_ = handlers_.pick && content_.series && event->button() == Qt::LeftButton &&
                event->modifiers() == Qt::NoModifier;
  if (is_picking_) handlers_.pick(*this, point_at(event->localPos()), Stroke::press);
}

void CtView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF from = std::exchange(mouse_, event->localPos()).value_or(event->localPos());
  const QPointF step = event->localPos() - from;
  update();
  if (!handlers_.look || !content_.series || event->buttons() == Qt::NoButton) return;
  if (is_picking_) return handlers_.pick(*this, point_at(event->localPos()), Stroke::drag);
  CtLook look = look_;
  const Box scanned = scanned_box(content_.series->anatomy());
  if (event->buttons().testFlag(Qt::RightButton)) {
    CtWindow& window = look.window;
    window.level_hu = std::clamp(
        window.level_hu + window.width_hu * static_cast<float>(step.y()) / 400, -1000.F, 2000.F);
    window.width_hu =
        std::clamp(window.width_hu * std::exp(static_cast<float>(step.x()) / 250), 20.F, 4000.F);
  } else if (event->modifiers().testFlag(Qt::ControlModifier)) {
    look.zoom_by(std::exp(-step.y() / 150), look.through_mm, scanned);
  } else {
    look.pan_mm = glm::clamp(look.pan_mm + point_at(from) - point_at(event->localPos()),
                             -0.5 * scanned.size(), 0.5 * scanned.size());
  }
  handlers_.look(look);
}

void CtView::mouseReleaseEvent(QMouseEvent* event) {
  if (std::exchange(is_picking_, false))
    handlers_.pick(*this, point_at(event->localPos()), Stroke::release);
}

void CtView::mouseDoubleClickEvent(QMouseEvent* event) {
  if (!handlers_.maximise || event->button() != Qt::LeftButton) return mousePressEvent(event);
  handlers_.maximise(*this);
}

void CtView::wheelEvent(QWheelEvent* event) {
  constexpr int notch = 120;
  if (!handlers_.look || !content_.series) return event->ignore();
  if (event->modifiers().testFlag(Qt::ControlModifier)) {
    CtLook look = look_;
    look.zoom_by(std::pow(1.25, 1.0 * event->angleDelta().y() / notch), point_at(event->position()),
                 scanned_box(content_.series->anatomy()));
    return handlers_.look(look);
  }
  wheel_rest_ += event->angleDelta().y();
  const int slices = wheel_rest_ / notch;
  wheel_rest_ %= notch;
  handlers_.look(scrolled(slices));
}

void CtView::leaveEvent(QEvent* /*event*/) {
  mouse_.reset();
  update();
}

}  // namespace ablate::app
