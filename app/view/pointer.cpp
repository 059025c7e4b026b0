#include "app/view/pointer.hpp"

#include <QApplication>
#include <QToolTip>
#include <QWindow>
#include <utility>

#include "app/export/report_text.hpp"
#include "app/flow/close_up_menu.hpp"
#include "app/machine/qt_text.hpp"
#include "gpu/scene/naming.hpp"
#include "gpu/scene/picking.hpp"
#include "gpu/scene/transducer_parts.hpp"

namespace ablate::app {
namespace {

constexpr double reach_pixels = 9;
constexpr double click_pixels = 4;
constexpr double dragging_speed_mm_s = 60;

glm::dvec2 pixel_of(const QMouseEvent& event) {
  return {event.localPos().x(), event.localPos().y()};
}

}  // namespace

Pointer::Pointer(QWidget& view, QObject& input, Session& session, Aiming& aiming)
    : view_(view), input_(input), session_(session), aiming_(aiming) {
  constexpr int rest_ms = 350;
  input.installEventFilter(this);
  resting_.setSingleShot(true);
  resting_.setInterval(rest_ms);
  connect(&resting_, &QTimer::timeout, this, &Pointer::name_structures);
}

Ray Pointer::ray_at(const glm::dvec2& pixel) const {
  return session_.view().camera.ray(pixel, size());
}

std::optional<Vec3> Pointer::point_on_cut() const {
  const gpu::View& view = session_.view();
  const auto plane = session_.scene().plane(view, session_.status());
  const auto drawn_mm = plane && pixel_ ? plane->intersect(at_rest(ray_at(*pixel_))) : std::nullopt;
  if (!drawn_mm) return std::nullopt;
  const Vec3 rest_mm =
      gpu::Deformation{session_.snapshot().fields->stress, view.exaggeration}.rest_position(
          *drawn_mm);
  const bool is_inside =
      anatomy().mesh ? anatomy().holds(rest_mm) : anatomy().domain.contains(rest_mm);
  return is_inside ? std::optional(rest_mm) : std::nullopt;
}

std::optional<Vec3> Pointer::target_on(const Ray& ray) const {
  if (session_.view().mode == gpu::ViewMode::exam) return std::nullopt;
  return gpu::pick_target(session_.scenario().problem,
                          session_.scene().plane(session_.view(), session_.status()), at_rest(ray));
}

/// Returns the point that steering pivots about: the entry, but at least 10 mm behind the tip.
Vec3 Pointer::pivot_mm(const ProbeStatus& held) const {
  const TableProbe probe = held.on_table.straightened();
  const double depth_mm =
      anatomy().is_patient()
          ? probe.depth_mm()
          : glm::dot(probe.tip_mm() - session_.entry_mm(held.probe), probe.axis());
  return probe.tip_mm() - std::max(depth_mm, 10.0) * probe.axis();
}

bool Pointer::is_on_transducer(const glm::dvec2& pixel) const {
  if (!anatomy().is_patient() || !session_.scenario().exercise.allows(Aid::ultrasound))
    return false;
  const Ray ray = ray_at(pixel);
  return gpu::transducer_grip(Beam(anatomy().body, session_.ultrasound()))
      .chord(ray.origin, ray.at(5000))
      .has_value();
}

Pointer::Grip Pointer::grip_at(const glm::dvec2& pixel) const {
  constexpr double tip_mm = 12;
  if (aiming_.step() != Aiming::Step::none || !session_.is_live() ||
      session_.view().mode == gpu::ViewMode::debrief) {
    return Grip::orbit;
  }
  const Grip behind = is_on_transducer(pixel) ? Grip::transducer : Grip::orbit;
  const ProbeStatus* held = session_.held();
  if (held == nullptr || held->probe.has_tines_out()) return behind;
  const TableProbe probe = held->on_table.straightened();
  const Ray backward{probe.tip_mm(), -probe.axis()};
  const double seen_from_mm = session_.is_blind() ? std::max(probe.depth_mm(), 2 * tip_mm) : 0;
  const double back_mm = std::clamp(gpu::nearest_along(backward, ray_at(pixel)).value_or(0),
                                    seen_from_mm, probe.model.shaft_mm + gpu::handle_mm);
  const glm::dvec2 nearest = session_.view().camera.to_screen(backward.at(back_mm), size());
  if (glm::distance(nearest, pixel) > reach_pixels) return behind;
  if (back_mm > tip_mm) return Grip::shaft;
  return held->setting ? behind : Grip::tip;  // An accidental drag must not end a burn.
}

void Pointer::turn_wheel(const QWheelEvent& event) {
  if (!pixel_ || grip_at(*pixel_) != Grip::transducer) {
    return session_.view().camera.zoom(std::pow(1.0012, event.angleDelta().y()));
  }
  UltrasoundSettings settings = session_.ultrasound();
  settings.turn_deg += event.angleDelta().y() / 24.0;
  session_.set_ultrasound(settings);
}

/// Slides the transducer over the skin to follow the mouse.
void Pointer::slide_transducer(const glm::dvec2& from, const glm::dvec2& to) {
  const Body& body = anatomy().body;
  const gpu::Camera& camera = session_.view().camera;
  UltrasoundSettings settings = session_.ultrasound();
  const Vec3 skin_mm = body.project_to_skin(settings.at_mm);
  const Vec3 tangent = glm::normalize(glm::cross(body.skin->normal(skin_mm, 4), Vec3(0, 0, 1)));
  const auto along = [&](const Vec3& direction) {
    const glm::dvec2 seen =
        camera.to_screen(skin_mm + direction, size()) - camera.to_screen(skin_mm, size());
    return glm::dot(to - from, seen) / std::max(glm::dot(seen, seen), 0.3) * direction;
  };
  settings.at_mm = body.project_to_skin(skin_mm + along(tangent) + along({0, 0, 1}));
  session_.set_ultrasound(settings);
}

bool Pointer::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick) {
    press(*static_cast<QMouseEvent*>(event));
  } else if (event->type() == QEvent::MouseMove) {
    const glm::dvec2 to = pixel_of(*static_cast<QMouseEvent*>(event));
    move(std::exchange(pixel_, to).value_or(to), to);
  } else if (event->type() == QEvent::MouseButtonRelease) {
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    release(pixel_of(mouse));
    if (mouse.button() == Qt::RightButton && dragged_ < click_pixels)
      offer_close_up(view_, mouse.globalPos(), session_, ray_at(pixel_of(mouse)));
  } else if (event->type() == QEvent::Wheel) {
    turn_wheel(*static_cast<QWheelEvent*>(event));
  } else {
    if (event->type() == QEvent::Leave) pixel_.reset();
    return false;
  }
  return true;
}

void Pointer::press(const QMouseEvent& event) {
  if (QWidget* typing = QApplication::focusWidget()) typing->clearFocus();
  pixel_ = pixel_of(event);
  dragged_ = 0;
  if (event.modifiers().testFlag(Qt::ControlModifier) && anatomy().is_patient()) {
    UltrasoundSettings settings = session_.ultrasound();
    settings.at_mm = gpu::pick_entry(anatomy(), ray_at(*pixel_)).value_or(settings.at_mm);
    session_.set_ultrasound(settings);
    grip_ = Grip::transducer;
    return;
  }
  const bool pans =
      event.button() != Qt::LeftButton || event.modifiers().testFlag(Qt::ShiftModifier);
  grip_ = pans ? Grip::pan : grip_at(*pixel_);
}

void Pointer::move(const glm::dvec2& from, const glm::dvec2& to) {
  gpu::View& view = session_.view();
  const ProbeStatus* held = session_.held();
  dragged_ += glm::distance(from, to);
  QToolTip::hideText();
  resting_.start();
  if (grip_ == Grip::none) {
    hover(to);
  } else if (grip_ == Grip::orbit) {
    view.camera.orbit((to - from) / size().y);
  } else if (grip_ == Grip::pan) {
    view.camera.pan((to - from) / size().y);
  } else if (grip_ == Grip::transducer) {
    slide_transducer(from, to);
  } else if (held != nullptr && grip_ == Grip::shaft) {
    const TableProbe probe = held->on_table.straightened();
    const Ray line{probe.tip_mm(), probe.axis()};
    const auto before = gpu::nearest_along(line, ray_at(from));
    const auto after = gpu::nearest_along(line, ray_at(to));
    if (before && after)
      session_.send_to_held(action::Advance{*after - *before, dragging_speed_mm_s});
  } else if (held != nullptr) {
    const gpu::Plane facing{held->on_table.tip_mm(), view.camera.backward()};
    if (const auto tip_mm = facing.intersect(ray_at(to)))
      view.guide = Rod{pivot_mm(*held), *tip_mm};
  }
}

void Pointer::hover(const glm::dvec2& pixel) {
  std::optional<Rod>& guide = session_.view().guide;
  if (aiming_.step() == Aiming::Step::target && guide)
    guide->to = target_on(ray_at(pixel)).value_or(guide->from);

  Qt::CursorShape cursor = aiming_.step() == Aiming::Step::none ? Qt::ArrowCursor : Qt::CrossCursor;
  if (grip_at(pixel) != Grip::orbit) cursor = Qt::OpenHandCursor;
  if (auto* window = qobject_cast<QWindow*>(&input_)) window->setCursor(cursor);
  view_.setCursor(cursor);
}

void Pointer::name_structures() const {
  if (!pixel_ || grip_ != Grip::none) return;
  const gpu::View& view = session_.view();
  const Status& status = session_.status();
  QStringList lines;
  for (const std::string& name :
       gpu::structures_along(ray_at(*pixel_), view, status, session_.scene().plane(view, status)))
    lines << escaped(name);
  if (gpu::tube_along(ray_at(*pixel_), view, status, session_.scene().plane(view, status)))
    lines << "<i>" + Tr::tr("Right-click for a close-up of the vessel") + "</i>";
  if (is_on_transducer(*pixel_) && view.mode != gpu::ViewMode::debrief)
    lines = QStringList(Tr::tr("Transducer"));
  if (lines.empty()) return;
  QToolTip::showText(view_.mapToGlobal(QPointF(pixel_->x, pixel_->y).toPoint()),
                     "<p style='white-space: pre'>" + lines.join("<br>") + "</p>", &view_);
}

void Pointer::release(const glm::dvec2& pixel) {
  const Grip grip = std::exchange(grip_, Grip::none);
  if (grip == Grip::orbit && dragged_ < click_pixels) click(ray_at(pixel));
  if (grip != Grip::tip) return;
  const auto guide = std::exchange(session_.view().guide, std::nullopt);
  const ProbeStatus* held = session_.held();
  if (!guide || held == nullptr || dragged_ < click_pixels) return;
  if (anatomy().is_patient()) {
    session_.send_to_held(action::Steer{glm::normalize(guide->to - guide->from)});
  } else {
    session_.place_held(held->probe.model.name, guide->to, glm::normalize(guide->to - guide->from));
  }
}

void Pointer::click(const Ray& ray) {
  std::optional<Vec3> point_mm;
  if (aiming_.step() == Aiming::Step::pick) {
    const auto cut = session_.scene().plane(session_.view(), session_.status());
    point_mm = gpu::pick_visible(anatomy(), cut, ray);
    // A boundary condition cannot be on the cut plane, so pick again without the cut.
    if (aiming_.is_on_surface() && cut && point_mm == cut->intersect(ray))
      point_mm = gpu::pick_visible(anatomy(), {}, ray);
  } else if (aiming_.step() == Aiming::Step::entry) {
    if (const auto skin_mm = gpu::pick_entry(anatomy(), ray)) aiming_.choose(TablePoint(*skin_mm));
  } else if (aiming_.step() == Aiming::Step::target) {
    point_mm = target_on(ray);
  } else if (session_.view().mode != gpu::ViewMode::exam) {
    point_mm = gpu::pick_subject(anatomy(), at_rest(ray));
  }
  if (point_mm) aiming_.choose(RestPoint(*point_mm));
}

}  // namespace ablate::app
