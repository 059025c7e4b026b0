#include "app/images/ultrasound_view.hpp"

#include <QApplication>
#include <QMouseEvent>

#include "app/export/echo_overlay.hpp"
#include "app/export/picture_file.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

constexpr double click_pixels = 4;
/// A software driver competes for the CPU with the physics and the 3D view, so the picture's frame
/// rate and width in pixels are limited.
constexpr double software_period_ms = 72;
constexpr int software_max_width = 560;

auto plane_of(const UltrasoundSettings& settings) {
  return std::tie(settings.at_mm, settings.turn_deg, settings.rock_deg, settings.tilt_deg);
}

}  // namespace

UltrasoundView::UltrasoundView(Session& session, Aiming& aiming, const Body& body,
                               const Machine& machine)
    : session_(session),
      aiming_(aiming),
      body_(body),
      is_software_(gpu::info(*machine.device()).is_software()),
      renderer_(machine.device()) {
  setObjectName("ultrasound");
  setMinimumSize(300, 160);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  setCursor(Qt::CrossCursor);
}

void UltrasoundView::advance() {
  // In a pause the breath stands still, which would give an exam a perfect picture for free.
  if (assign_if_changed(is_blanked_, session_.is_exam() && session_.snapshot().is_paused)) update();
  if (is_blanked_) return;
  if (is_drawing_) {
    if (renderer_.is_busy()) return;
    is_drawing_ = false;
    picture_ = to_image(renderer_.read());
    shown_ = started_;
    ++frames_shown_;
    update();
  }
  const Status& status = session_.status();
  const Moment now{session_.ultrasound(), status.motion, status.time_s, size()};
  if (now.settings.is_frozen && !picture_.isNull()) {
    if (assign_if_changed(shown_.settings.is_frozen, true)) update();
    started_ = {};
    return;
  }
  const double period_ms =
      is_software_ ? software_period_ms * (session_.snapshot().speed > 1 ? 3 : 1) : 0;
  if (!isVisible() || now == started_ || since_start_.milliseconds() < period_ms) return;
  if (plane_of(now.settings) != plane_of(shown_.settings)) callipers_.reset();
  since_start_ = {};
  started_ = now;
  const double scale = is_software_
                           ? std::min(devicePixelRatioF(), 1.0 * software_max_width / width())
                           : devicePixelRatioF();
  renderer_.start(session_.echoes().scene(status, *session_.snapshot().fields, now.settings),
                  scale * glm::dvec2(width(), height()));
  is_drawing_ = true;
}

void UltrasoundView::use_callipers(bool on) {
  has_callipers_ = on;
  callipers_.reset();
  update();
}

QPointF UltrasoundView::pixel_of(const TablePoint& point) const {
  return to_qt(fan().pixel_of(Beam(body_, shown_.settings).place_of(point)));
}

std::optional<double> UltrasoundView::callipers_mm() const {
  if (!callipers_) return std::nullopt;
  return glm::distance(callipers_->front(), callipers_->back());
}

/// Draws a ring 5 mm outside each tumour that the plane cuts, leaving the tumour's edge visible.
void UltrasoundView::paint_tumours(QPainter& painter) const {
  const Beam beam(body_, shown_.settings);
  painter.setPen(QPen(QColor(250, 214, 107, 170), 1, Qt::DashLine));
  for (const Tumour& tumour : session_.scene().tumours()) {
    const TablePoint centre = shown_.motion.to_table(RestPoint(tumour.centre_mm));
    if (!beam.shows(centre, tumour.radius_mm())) continue;
    const double radius = (tumour.radius_mm() + 5) / fan().pixel_mm;
    painter.drawEllipse(to_qt(fan().pixel_of(beam.place_of(centre))), radius, radius);
  }
}

void UltrasoundView::paint_callipers(QPainter& painter) const {
  if (!callipers_) return;
  const QLineF span(to_qt(fan().pixel_of(callipers_->front())),
                    to_qt(fan().pixel_of(callipers_->back())));
  painter.setPen(QPen(QColor(0xffe066), 1, Qt::DotLine));
  painter.drawLine(span);
  painter.setPen(QColor(0xffe066));
  for (const QPointF& end : {span.p1(), span.p2()}) {
    painter.drawLine(end - QPointF(5, 0), end + QPointF(5, 0));
    painter.drawLine(end - QPointF(0, 5), end + QPointF(0, 5));
  }
  painter.drawText(QPointF(10, height() - 10),
                   QString("Distance %1 mm").arg(callipers_mm().value_or(0), 0, 'f', 1));
}

void UltrasoundView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  if (picture_.isNull() || is_blanked_) {
    painter.fillRect(rect(), Qt::black);
    if (is_blanked_)
      painter.drawText(rect(), Qt::AlignCenter, "No live picture while the exam is paused");
    return;
  }
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.drawImage(rect(), picture_);
  paint_echo_overlay(painter, {width(), height()}, shown_.settings);
  painter.setRenderHint(QPainter::Antialiasing);
  if (session_.view().mode == gpu::ViewMode::practice && session_.view().shows_shells)
    paint_tumours(painter);
  paint_callipers(painter);
}

void UltrasoundView::mousePressEvent(QMouseEvent* event) {
  if (QWidget* typing = QApplication::focusWidget()) typing->clearFocus();
  last_pixel_ = event->localPos();
  dragged_ = 0;
  if (has_callipers_) callipers_ = {position_of(last_pixel_), position_of(last_pixel_)};
}

void UltrasoundView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF step = event->localPos() - std::exchange(last_pixel_, event->localPos());
  dragged_ += step.manhattanLength();
  if (callipers_) {
    callipers_->back() = position_of(last_pixel_);
    return update();
  }
  if (dragged_ < click_pixels) return;
  UltrasoundSettings settings = session_.ultrasound();
  if (event->buttons().testFlag(Qt::LeftButton)) {
    const Beam beam(body_, settings);
    settings.at_mm = body_.project_to_skin(body_.project_to_skin(settings.at_mm) -
                                           fan().pixel_mm * step.x() * beam.right);
    settings.tilt_deg -= 0.15 * step.y();
  } else {
    settings.rock_deg -= 0.15 * step.x();
    settings.turn_deg += 0.4 * step.y();
  }
  session_.set_ultrasound(settings);
}

void UltrasoundView::mouseReleaseEvent(QMouseEvent* event) {
  const Beam beam(body_, shown_.settings);
  const glm::dvec2 position_mm = position_of(event->localPos());
  const bool is_click = dragged_ < click_pixels && event->button() == Qt::LeftButton;
  if (!is_click || !beam.shows(beam.point_at(position_mm))) return;
  callipers_.reset();
  if (!has_callipers_ || aiming_.step() != Aiming::Step::none) {
    aiming_.choose_in_picture(beam, position_mm, shown_.motion);
  }
}

void UltrasoundView::wheelEvent(QWheelEvent* event) {
  const double notches = event->angleDelta().y() / 120.0;
  if (session_.held() != nullptr && notches != 0) session_.send_to_held(action::Advance{-notches});
}

}  // namespace ablate::app
