#pragma once

#include "app/ultrasound/ultrasound_view.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {

/// The window, with eyes that judge needle, guide and tumour as the ultrasound would show them.
class ScriptedHand : public WindowTest {
 protected:
  void trigger(const char* name) {
    auto* action = window->findChild<QAction*>(name);
    wait_for(name, [&] { return action->isEnabled(); });
    action->trigger();
  }
  /// Waits until the engine has taken all that was sent, and the needle rests.
  void settle() {
    const double now_s = session().status().time_s;
    wait_for("the needle's rest", [&] {
      const ProbeStatus* held = session().held();
      return session().status().time_s > now_s + 0.1 && (held == nullptr || !held->is_moving);
    });
  }
  void hold_breath() {
    press_button("hold_breath");
    wait_for_text("breath", "Held");
  }

  app::UltrasoundView& picture() {
    return *static_cast<app::UltrasoundView*>(window->findChild<QWidget*>("ultrasound"));
  }
  void click_picture(const TablePoint& point) {
    const int frames = picture().frames_shown();
    wait_for("a new picture", [&] { return picture().frames_shown() > frames + 1; });
    QTest::mouseClick(&picture(), Qt::LeftButton, {}, picture().pixel_of(point).toPoint());
  }
  Beam beam() { return {session().scenario().problem.anatomy.body, session().ultrasound()}; }
  TablePoint tumour() {
    return session().status().motion.to_table(
        RestPoint(session().scene().tumours().at(0).centre_mm));
  }
  double off_plane_mm(const TablePoint& point) { return beam().off_plane_mm(point.mm); }
  /// Returns how far the tumour lies to the picture's right of the guide's line.
  double off_guide_mm() {
    const GuideLine line = GuideLine::of(session().ultrasound()).value();
    return glm::dot(beam().place_of(tumour()) - line.bracket_mm,
                    glm::dvec2(line.direction.y, -line.direction.x));
  }
  /// Returns the way from the middle of the electrode to the tumour.
  Vec3 way_mm() { return tumour() - session().held()->on_table.zone_centre(); }
  double ahead_mm() { return glm::dot(way_mm(), session().held()->on_table.axis()); }

  void fan_to(const TablePoint& point) {
    for (int step = 0; step < 40 && std::abs(off_plane_mm(point)) > 0.8; ++step)
      key(off_plane_mm(point) > 0 ? Qt::Key_Up : Qt::Key_Down, Qt::ShiftModifier);
  }
  void rock_guide_to_tumour() {
    for (int step = 0; step < 30 && std::abs(off_guide_mm()) > 1.3; ++step)
      key(off_guide_mm() > 0 ? Qt::Key_Right : Qt::Key_Left, Qt::ShiftModifier);
  }
  void push(int steps) {
    for (int step = 0; step < steps; ++step) key(Qt::Key_PageDown);
    settle();
    if (session().held()->is_on_bone) throw std::runtime_error("the needle is on bone");
  }
  void burn() {
    wait_for("Start", [&] { return !window->findChild<QAction*>("start")->isChecked(); });
    trigger("start");
    wait_for("the burn", [&] { return session().status().is_running(); });
    for (int step = 0; step < 5; ++step) key(Qt::Key_BracketRight);
    wait_for("its end", [&] { return !session().status().is_running(); });
  }

  TablePoint tumour_at_rest() { return TablePoint(session().scene().tumours().at(0).centre_mm); }

  void tilt_to_tumour() {
    while (!Beam(session().scenario().problem.anatomy.body, session().ultrasound())
                .shows(tumour_at_rest(), 0.8)) {
      ASSERT_GT(session().ultrasound().tilt_deg, -20);
      key(Qt::Key_Down, Qt::ShiftModifier);
    }
  }

  void place_needle() {
    press_button("place");
    click_picture(tumour());
    wait_for_needle([](const Probe&) { return true; });
  }

  /// Follows the tutorial until its burn has begun, and calls `at` with the name of some moments.
  void follow_tutorial(const std::function<void(const std::string&)>& at = [](const auto&) {}) {
    open("cpu", "xcb", "tutorial");
    wait_for_text("hint", "Step 1 of 12");
    at("sheet");
    press_button("begin");
    wait_for_text("hint", "Step 2 of 12");
    wait_for_text("feedback", "Rotate anticlockwise");
    at("ribs");
    for (int step = 0; step < 7; ++step) key(Qt::Key_Left, Qt::ControlModifier);
    wait_for_text("feedback", "Fan down");
    tilt_to_tumour();
    wait_for_text("hint", "Press Hold breath");
    press_button("hold_breath");
    wait_for_text("hint", "Press Place");
    at("tumour");
    place_needle();
    wait_for_text("hint", "The needle waits at the skin");
    press_button("to_target");
    wait_for_text("hint", "Step 7 of 12");
    at("needle");
    key(Qt::Key_B);
    press_button("start");
    wait_for_text("hint", "Step 8 of 12");
  }

  /// Holds the transducer as the solution of the window's drill does.
  void find_window() {
    CaseSource source = session().source();
    source.plays_solution = true;
    const SharedScenario solved = load_scenario(source);
    session().set_ultrasound(
        std::get<action::Ultrasound>(solved->events.at(1).command.action).setting);
    wait_for_text("hint", "That is a good window");
  }
  void begin_drill() {
    wait_for("the drill", [&] { return window->session() != nullptr && session().is_briefing(); });
    press_button("begin");
    wait_for("its clock",
             [&] { return !session().is_briefing() && !session().snapshot().is_paused; });
  }

  Score finish() {
    trigger("remove");
    trigger("finish");
    wait_for("the debrief", [&] { return session().shows_debrief(); });
    return session().debrief().score.value();
  }
};

}  // namespace ablate::test
