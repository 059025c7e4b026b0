#include "app/window/pointer.hpp"

#include <QApplication>
#include <QWindow>
#include <utility>

#include "gpu/scene/picking.hpp"

namespace ablate::app {
namespace {

constexpr double reach_pixels = 9;
constexpr double click_pixels = 4;
constexpr double dragging_speed_mm_s = 60;

glm::dvec2 place_of(const QMouseEvent& event) {
  return {event.localPos().x(), event.localPos().y()};
}

}  // namespace

Pointer::Pointer(QWidget& view, QObject& input, Session& session)
    : view_(view), input_(input), session_(session) {
  input.installEventFilter(this);
}

void Pointer::begin_aiming(const std::string& model) {
  cancel();
  model_ = model;
  aim_ = Aim::entry;
}

void Pointer::cancel() {
  aim_ = Aim::none;
  grip_ = Grip::none;
  session_.view().guide.reset();
}

Ray Pointer::ray_at(const glm::dvec2& place) const {
  return session_.view().camera.ray(place, size());
}

std::optional<Vec3> Pointer::point_on_cut() const {
  const gpu::View& view = session_.view();
  const auto plane = session_.scene().plane(view, session_.status());
  const auto drawn_mm = plane && place_ ? plane->meet(ray_at(*place_)) : std::nullopt;
  if (!drawn_mm) return std::nullopt;
  const Vec3 rest_mm =
      gpu::Deformation{session_.snapshot().fields->stress, view.exaggeration}.rest_of(*drawn_mm);
  const bool is_inside = session_.scenario().problem.anatomy.domain.contains(rest_mm);
  return is_inside ? std::optional(rest_mm) : std::nullopt;
}

std::optional<Vec3> Pointer::target_on(const Ray& ray) const {
  return gpu::pick_target(session_.scenario().problem,
                          session_.scene().plane(session_.view(), session_.status()), ray);
}

/// Its entry, unless the tip is too near that to steer by.
Vec3 Pointer::pivot_mm(const ProbeStatus& held) const {
  const Probe& probe = held.probe;
  const double depth_mm = glm::dot(probe.tip_mm - session_.entry_mm(probe), probe.axis);
  return probe.tip_mm - std::max(depth_mm, 10.0) * probe.axis;
}

Pointer::Grip Pointer::grip_at(const glm::dvec2& place) const {
  constexpr double tip_mm = 12;
  constexpr double handle_mm = 45;
  const ProbeStatus* held = session_.held();
  if (held == nullptr || held->probe.has_tines_out() || aim_ != Aim::none) return Grip::orbit;
  const Probe& probe = held->probe;
  const Ray backward{probe.tip_mm, -probe.axis};
  const double back_mm = std::clamp(gpu::nearest_along(backward, ray_at(place)).value_or(0), 0.0,
                                    probe.model.shaft_mm + handle_mm);
  const glm::dvec2 nearest = session_.view().camera.to_screen(backward.at(back_mm), size());
  if (glm::distance(nearest, place) > reach_pixels) return Grip::orbit;
  if (back_mm > tip_mm) return Grip::shaft;
  return held->setting ? Grip::orbit : Grip::tip;  // A slip of the hand must not end a burn.
}

bool Pointer::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick) {
    press(*static_cast<QMouseEvent*>(event));
  } else if (event->type() == QEvent::MouseMove) {
    const glm::dvec2 to = place_of(*static_cast<QMouseEvent*>(event));
    move(std::exchange(place_, to).value_or(to), to);
  } else if (event->type() == QEvent::MouseButtonRelease) {
    release(place_of(*static_cast<QMouseEvent*>(event)));
  } else if (event->type() == QEvent::Wheel) {
    session_.view().camera.zoom(
        std::pow(1.0012, static_cast<QWheelEvent*>(event)->angleDelta().y()));
  } else {
    if (event->type() == QEvent::Leave) place_.reset();
    return false;
  }
  return true;
}

void Pointer::press(const QMouseEvent& event) {
  if (QWidget* typing = QApplication::focusWidget()) typing->clearFocus();
  place_ = place_of(event);
  dragged_ = 0;
  const bool pans =
      event.button() != Qt::LeftButton || event.modifiers().testFlag(Qt::ShiftModifier);
  grip_ = pans ? Grip::pan : grip_at(*place_);
}

void Pointer::move(const glm::dvec2& from, const glm::dvec2& to) {
  gpu::View& view = session_.view();
  const ProbeStatus* held = session_.held();
  dragged_ += glm::distance(from, to);
  if (grip_ == Grip::none) {
    hover(to);
  } else if (grip_ == Grip::orbit) {
    view.camera.orbit((to - from) / size().y);
  } else if (grip_ == Grip::pan) {
    view.camera.pan((to - from) / size().y);
  } else if (held != nullptr && grip_ == Grip::shaft) {
    const Ray line{held->probe.tip_mm, held->probe.axis};
    const auto before = gpu::nearest_along(line, ray_at(from));
    const auto after = gpu::nearest_along(line, ray_at(to));
    if (before && after)
      session_.send_to_held(action::Advance{*after - *before, dragging_speed_mm_s});
  } else if (held != nullptr) {
    const gpu::Plane facing{held->probe.tip_mm, view.camera.backward()};
    if (const auto tip_mm = facing.meet(ray_at(to))) view.guide = Rod{pivot_mm(*held), *tip_mm};
  }
}

void Pointer::hover(const glm::dvec2& place) {
  std::optional<Rod>& guide = session_.view().guide;
  if (aim_ == Aim::target && guide) guide->to = target_on(ray_at(place)).value_or(guide->from);

  Qt::CursorShape cursor = aim_ == Aim::none ? Qt::ArrowCursor : Qt::CrossCursor;
  if (grip_at(place) != Grip::orbit) cursor = Qt::OpenHandCursor;
  if (auto* window = qobject_cast<QWindow*>(&input_)) window->setCursor(cursor);
  view_.setCursor(cursor);
}

void Pointer::release(const glm::dvec2& place) {
  const Grip grip = std::exchange(grip_, Grip::none);
  if (grip == Grip::orbit && dragged_ < click_pixels) click(ray_at(place));
  if (grip != Grip::tip) return;
  const auto guide = std::exchange(session_.view().guide, std::nullopt);
  const ProbeStatus* held = session_.held();
  if (guide && held != nullptr && dragged_ >= click_pixels) {
    session_.place_held(held->probe.model.name, guide->to, glm::normalize(guide->to - guide->from));
  }
}

void Pointer::click(const Ray& ray) {
  const Scenario& scenario = session_.scenario();
  const Anatomy& anatomy = scenario.problem.anatomy;
  gpu::View& view = session_.view();
  if (aim_ == Aim::entry) {
    const auto entry_mm = gpu::pick_entry(anatomy, ray);
    if (!entry_mm) return;
    view.guide = Rod{*entry_mm, *entry_mm};
    aim_ = Aim::target;
    return;
  }
  const auto target_mm = target_on(ray);
  if (aim_ != Aim::target || !view.guide || !target_mm) return;
  if (glm::distance(*target_mm, view.guide->from) < 1) return;

  // The needle sets out from just beyond the subject, and ends with its lesion on the target.
  constexpr double run_up_mm = 25;
  const Vec3 axis = glm::normalize(*target_mm - view.guide->from);
  const double beyond_mm = find_model(scenario.models, model_).tip_beyond_middle_mm();
  session_.send_to_held(action::Insert{model_, view.guide->from - run_up_mm * axis,
                                       *target_mm + beyond_mm * axis, 0, dragging_speed_mm_s / 2});
  view.cut = {view.cut.kind, view.camera.backward()};
  cancel();
}

}  // namespace ablate::app
