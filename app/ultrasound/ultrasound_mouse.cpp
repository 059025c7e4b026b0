// What the mouse does in the ultrasound picture.

#include <QApplication>
#include <QMouseEvent>

#include "app/export/echo_overlay.hpp"
#include "app/machine/qt_text.hpp"
#include "app/ultrasound/ultrasound_view.hpp"

namespace ablate::app {
namespace {

constexpr double click_pixels = 4;
constexpr double reach_pixels = 10;
constexpr double depth_scale_pixels = 20;

}  // namespace

UltrasoundView::Grip UltrasoundView::grip_at(const QPointF& pixel) const {
  const UltrasoundSettings& settings = moment().settings;
  const auto is_at = [&](const glm::dvec2& image_mm) {
    return QLineF(pixel, to_qt(fan().pixel_of(image_mm))).length() < reach_pixels;
  };
  if (has_callipers_) return Grip::callipers;
  if (pixel.x() > width() - depth_scale_pixels) return Grip::focus;
  if (settings.has_spectrum && is_at(settings.gate_mm)) return Grip::gate;
  if (!settings.has_doppler) return Grip::transducer;
  if (is_at(box_corner_mm(settings))) return Grip::box_corner;
  const glm::dvec2 off =
      glm::abs(Beam::to_polar(position_of(pixel)) - Beam::to_polar(settings.box_mm));
  const bool is_in_box =
      2 * glm::degrees(off.x) < settings.box_width_deg && 2 * off.y < settings.box_height_mm;
  return is_in_box ? Grip::box : Grip::transducer;
}

void UltrasoundView::mousePressEvent(QMouseEvent* event) {
  if (QWidget* typing = QApplication::focusWidget()) typing->clearFocus();
  last_pixel_ = event->localPos();
  dragged_ = 0;
  grip_ = event->button() == Qt::LeftButton ? grip_at(last_pixel_) : Grip::transducer;
  if (grip_ == Grip::callipers) callipers_ = {position_of(last_pixel_), position_of(last_pixel_)};
  if (grip_ == Grip::focus) drag({}, event->buttons());
}

void UltrasoundView::drag(const QPointF& step, Qt::MouseButtons buttons) {
  UltrasoundSettings settings = session_.ultrasound();
  const glm::dvec2 position_mm = position_of(last_pixel_);
  const glm::dvec2 step_mm = fan().pixel_mm * glm::dvec2(step.x(), step.y());
  if (grip_ == Grip::focus) {
    settings.focus_mm = std::round(position_mm.y);
  } else if (grip_ == Grip::gate) {
    settings.gate_mm = position_mm;
  } else if (grip_ == Grip::box) {
    settings.box_mm += step_mm;
  } else if (grip_ == Grip::box_corner) {
    const glm::dvec2 half = Beam::to_polar(position_mm) - Beam::to_polar(settings.box_mm);
    settings.box_width_deg = 2 * glm::degrees(half.x);
    settings.box_height_mm = 2 * half.y;
  } else if (buttons.testFlag(Qt::MiddleButton)) {
    settings.zoom_mm = ImageWindow(settings).centre_mm - step_mm;
  } else if (buttons.testFlag(Qt::LeftButton)) {
    settings.at_mm = body_.project_to_skin(body_.project_to_skin(settings.at_mm) -
                                           step_mm.x * Beam(body_, settings).right);
    settings.tilt_deg -= 0.15 * step.y() / settings.zoom;
  } else {
    settings.rock_deg -= 0.15 * step.x() / settings.zoom;
    settings.turn_deg += 0.4 * step.y();
  }
  session_.set_ultrasound(settings);
}

void UltrasoundView::mouseMoveEvent(QMouseEvent* event) {
  if (event->buttons() == Qt::NoButton) {
    constexpr std::array cursors{Qt::CrossCursor,    Qt::CrossCursor,   Qt::SizeVerCursor,
                                 Qt::OpenHandCursor, Qt::SizeAllCursor, Qt::SizeFDiagCursor};
    return setCursor(cursors.at(static_cast<std::size_t>(grip_at(event->localPos()))));
  }
  const QPointF step = event->localPos() - std::exchange(last_pixel_, event->localPos());
  dragged_ += step.manhattanLength();
  if (grip_ == Grip::callipers) {
    if (callipers_) callipers_->back() = position_of(last_pixel_);
    return update();
  }
  if (dragged_ >= click_pixels) drag(step, event->buttons());
}

void UltrasoundView::mouseReleaseEvent(QMouseEvent* event) {
  const Beam beam(body_, moment().settings);
  const glm::dvec2 position_mm = position_of(event->localPos());
  const bool is_click = dragged_ < click_pixels && event->button() == Qt::LeftButton;
  // An entry by hand lies beside the fan.
  const bool is_entry =
      aiming_.step() == Aiming::Step::entry && session_.handling() != Handling::assisted;
  if (!is_click || grip_ == Grip::focus || (!is_entry && !beam.shows(beam.point_at(position_mm))))
    return;
  callipers_.reset();
  update();
  const bool is_aiming = aiming_.step() != Aiming::Step::none;
  if (!is_aiming && has_callipers_) return;
  if (is_aiming || !moment().settings.has_spectrum)
    return aiming_.choose_in_picture(beam, position_mm, moment().motion);
  UltrasoundSettings settings = session_.ultrasound();
  settings.gate_mm = position_mm;
  session_.set_ultrasound(settings);
}

void UltrasoundView::wheelEvent(QWheelEvent* event) {
  const double notches = event->angleDelta().y() / 120.0;
  if (notches == 0) return;
  if (event->modifiers().testFlag(Qt::ControlModifier)) {
    // The point under the mouse stays where it is.
    UltrasoundSettings settings = session_.ultrasound();
    const ImageWindow before(settings);
    settings.zoom *= std::pow(1.15, notches);
    settings = settings.limited();
    settings.zoom_mm = glm::mix(position_of(event->position()), before.centre_mm,
                                ImageWindow(settings).size_mm.x / before.size_mm.x);
    session_.set_ultrasound(settings);
  } else if (moment().settings.is_frozen) {
    look_back(steps_back_ + (notches > 0 ? 1 : -1));
  } else if (session_.held() != nullptr) {
    session_.send_to_held(action::Advance{-notches});
  }
}

}  // namespace ablate::app
