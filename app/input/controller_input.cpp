#include "app/input/controller_input.hpp"

#include <QAction>
#include <QApplication>

namespace ablate::app {
namespace {

using Button = GameController::Button;

// At full deflection.
constexpr double sliding_mm_s = 25;
constexpr double leaning_deg_s = 15;
constexpr double turning_deg_s = 25;
constexpr double pushing_mm_s = 25;
constexpr double full_rumble_n = 6;

struct Binding {
  Button button;
  const char* action;
  const char* with_guide = action;  ///< Applies while the needle is in the guide, or there is none.
};

constexpr std::array bindings{Binding{Button::b, "hold_breath"},
                              Binding{Button::x, "start"},
                              Binding{Button::y, "deploy"},
                              Binding{Button::back, "remove"},
                              Binding{Button::start, "finish"},
                              Binding{Button::left_stick, "withdraw_slowly"},
                              Binding{Button::right_stick, "next_mode"},
                              Binding{Button::left, "lever_left", "guide_side"},
                              Binding{Button::right, "lever_right", "guide_side"},
                              Binding{Button::up, "lever_up", "guide_angle"},
                              Binding{Button::down, "lever_down", "guide_angle"}};

}  // namespace

void ControllerInput::advance() {
  constexpr double longest_step_s = 0.15;
  if (since_read_.seconds() < tick_s) return;
  const double span_s = std::min(std::exchange(since_read_, {}).seconds(), longest_step_s);
  const std::optional<GameController::Reading> pad = controller_.read();
  if (!pad || !session_.is_live() || QApplication::activeModalWidget() != nullptr) return;
  press_buttons(*pad);
  if (session_.snapshot().is_paused || session_.is_briefing()) return;
  move_transducer(*pad, span_s);
  push_needle(*pad, span_s);
  rumble();
}

void ControllerInput::press_buttons(const GameController::Reading& pad) {
  const auto trigger = [&](const char* name) {
    auto* action = window_.findChild<QAction*>(name);
    if (action != nullptr && action->isEnabled()) action->trigger();
  };
  if (session_.is_briefing()) {
    if (pad.was_pressed(Button::a)) trigger("begin");
    return;
  }
  const ProbeStatus* held = session_.held();
  const bool is_in = held != nullptr && held->probe.depth_mm() > 0;
  if (pad.was_pressed(Button::a) && !is_in) aiming_.place_beside_transducer();
  const bool has_guide = held == nullptr || (held->is_in_guide && !is_in);
  for (const Binding& binding : bindings) {
    if (pad.was_pressed(binding.button)) trigger(has_guide ? binding.with_guide : binding.action);
  }
}

void ControllerInput::move_transducer(const GameController::Reading& pad, double span_s) {
  const Scenario& scenario = session_.scenario();
  if (!scenario.problem.anatomy.is_patient() || !scenario.exercise.allows(Aid::ultrasound)) return;
  const Body& body = scenario.problem.anatomy.body;
  UltrasoundSettings settings = session_.ultrasound();
  if (pad.left_stick != glm::dvec2()) {
    const glm::dvec2 step_mm = sliding_mm_s * span_s * pad.left_stick;
    settings.at_mm = slid_over_skin(body, settings.at_mm, -step_mm.x, step_mm.y);
  }
  settings.rock_deg += leaning_deg_s * span_s * pad.right_stick.x;
  settings.tilt_deg += leaning_deg_s * span_s * pad.right_stick.y;
  if (pad.is_down(Button::right_shoulder)) settings.turn_deg += turning_deg_s * span_s;
  if (pad.is_down(Button::left_shoulder)) settings.turn_deg -= turning_deg_s * span_s;
  if (settings != session_.ultrasound()) session_.set_ultrasound(settings);
}

void ControllerInput::push_needle(const GameController::Reading& pad, double span_s) {
  const ProbeStatus* held = session_.held();
  const double speed_mm_s = pushing_mm_s * (pad.right_trigger - pad.left_trigger);
  is_pushing_ = speed_mm_s > 0;
  if (held == nullptr || held->probe.has_tines_out() ||
      std::abs(speed_mm_s) < action::speed_range.min)
    return;
  // The needle is a little quicker than the hand, so that it stops when the trigger is let go.
  constexpr double catching_up = 1.5;
  session_.send_to_held(
      action::Advance{speed_mm_s * span_s, std::max(catching_up * std::abs(speed_mm_s), 4.0)});
}

/// The heavy motor follows the force, and the light one clicks as a surface gives way.
void ControllerInput::rumble() {
  constexpr double pop_mm = 1;
  const ProbeStatus* held = session_.held();
  if (held == nullptr) return;
  const bool has_popped =
      std::exchange(tenting_mm_, held->tenting_mm) - held->tenting_mm > pop_mm && held->is_moving;
  const double force_n = std::hypot(held->force_n, glm::length(held->side_force_n));
  controller_.rumble(held->is_moving || held->is_bound ? force_n / full_rumble_n : 0,
                     has_popped || (held->is_on_bone && is_pushing_) ? 1 : 0);
}

}  // namespace ablate::app
