#define SDL_MAIN_HANDLED
#include <SDL.h>

#include "engine/anatomy/dextrose.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/scripted_hand.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::Contains;

class WindowHands : public ScriptedHand {
 protected:
  /// Opens the first case with its tumour where the file has it, and with a seeded hand.
  void begin(const char* level) {
    Draft draft(find_case("case-1-central").text);
    draft.set("seed", 1.0);
    draft.erase("anatomy.tumour.0.vary_centre_mm");
    open("cpu", "xcb", folder.write("case.toml", draft.text()));
    press_button("begin");
    trigger(level);
    wait_for("the level", [&] { return !window->findChild<QWidget*>("azimuth")->isVisible(); });
  }
  void aim_by_eye() {
    press_button("place");
    click_picture(beam().point_at({38, 0}));
    click_picture(tumour());
    wait_for_needle([](const Probe&) { return true; });
  }
  /// Levers the hub until the needle points at the tumour as nearly as whole degrees allow.
  void correct() {
    for (int step = 0; step < 12; ++step) {
      const TableProbe& needle = session().held()->on_table;
      const Vec3 off = lateral(glm::normalize(tumour() - needle.path.tip), needle.axis());
      const double rightward = glm::dot(off, glm::cross(needle.axis(), beam().normal()));
      const double fanward = glm::dot(off, beam().normal());
      if (std::max(std::abs(rightward), std::abs(fanward)) < glm::radians(0.8)) return;
      if (std::abs(rightward) > std::abs(fanward)) {
        press_button(rightward > 0 ? "lever_right" : "lever_left");
      } else {
        press_button(fanward > 0 ? "lever_up" : "lever_down");
      }
      settle();
    }
  }
  void seal_track() {
    auto* mode = window->findChild<QComboBox*>("mode");
    wait_for("the choice of modes", [&] { return mode->isEnabled(); });
    mode->setCurrentText("Track");
    Q_EMIT mode->activated(mode->currentIndex());
    trigger("start");
    wait_for("the track's burn", [&] { return session().status().is_running(); });
    trigger("withdraw_slowly");
    for (int step = 0; step < 3; ++step) key(Qt::Key_BracketRight);
    wait_for("its end", [&] { return !session().status().is_running(); });
  }

  Scratch folder;
};

TEST_F(WindowHands, ACarefulHandPassesFreehand) {
  begin("freehand");
  hold_breath();
  fan_to(tumour());
  aim_by_eye();
  EXPECT_FALSE(window->findChild<QAction*>("to_target")->isEnabled());
  EXPECT_GT(measured("first aim's miss",
                     glm::length(lateral(way_mm(), session().held()->on_table.axis()))),
            1.5);
  push(4);
  correct();
  push(4);
  correct();
  while (ahead_mm() > 1.5) push(std::min(static_cast<int>(std::lround(ahead_mm() / 2)), 8));
  measured("miss", glm::length(way_mm()));
  trigger("hold_breath");
  burn();
  if (measured("first margin", session().debrief().min_margin_mm().value()) < 5.3) burn();
  seal_track();
  const Score score = finish();
  EXPECT_TRUE(score.has_passed) << score.item("margin")->message;
  EXPECT_GT(measured("score", score.total), 85);
  for (const char* measure : {"tip-in-view", "skin-punctures", "swept-area"})
    EXPECT_TRUE(score.item(measure)->is_met) << score.item(measure)->message;
  wait_for_text("debrief_title", "Handling: freehand");
}

using LongWindowHands = WindowHands;

/// It aims once, never looks for the tip, pushes on through the breathing, and then levers.
TEST_F(LongWindowHands, ACarelessHandFailsFreehandForTheRightReasons) {
  begin("freehand");
  aim_by_eye();
  const auto excursion_mm = [&] { return session().status().motion.excursion_mm(); };
  push(6);
  while (session().held()->probe.depth_mm() < 70) {
    wait_for("a breath out", [&] { return excursion_mm() < 3; });
    push(7);
    wait_for("a breath in", [&] { return excursion_mm() > 8; });
    push(9);
  }
  for (int step = 0; step < 25; ++step) trigger("lever_down");
  settle();
  window->findChild<QDoubleSpinBox*>("timer")->setValue(2);
  burn();
  const Score score = finish();
  EXPECT_FALSE(score.has_passed);
  EXPECT_THAT(names_of(score.critical), Contains("capsule-tear"));
  for (const char* measure : {"margin", "tip-in-view"})
    EXPECT_FALSE(score.item(measure)->is_met) << score.item(measure)->message;
}

TEST_F(WindowHands, TheFluidNeedleOpensASpaceThatTheUltrasoundShows) {
  begin("guided_level");
  hold_breath();
  fan_to(tumour());
  press_button("inject");
  wait_for_needle([](const Probe& probe) { return probe.model.is_for_fluid(); });
  const Anatomy& anatomy = session().scenario().problem.anatomy;
  for (int step = 0;
       step < 30 && !anatomy.organ->contains(session().held()->probe.path.behind_tip(-1).mm);
       ++step)
    push(1);
  const Ray capsule =
      surface_near(*anatomy.organ, session().held()->probe.tip_mm() - 8.0 * beam().right).value();
  const Vec3 wall_mm = capsule.at(3);
  const auto grey_beside_tip = [&] {
    const QPoint at = picture().pixel_of(TablePoint(wall_mm)).toPoint();
    return picture()
        .grab({at - QPoint(3, 3), QSize(7, 7)})
        .toImage()
        .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .pixelColor(0, 0)
        .value();
  };
  const int before = grey_beside_tip();
  press_button("inject");
  wait_for_text("hint", "Injecting");
  wait_for("dark fluid", [&] { return grey_beside_tip() < before / 2; });
  press_button("inject");
  wait_for_text("hint", "is absorbed");
  EXPECT_LT(measured("ml", session().status().injected_ml), 120);
  press_button("add");
  wait_for_needle([](const Probe& probe) { return probe.model.name == "cooled-30"; });
}

/// SDL's virtual controller, which counts its rumbles.
class WindowController : public WindowHands {
 protected:
  void plug_in() {
    SDL_VirtualJoystickDesc pad{};
    pad.version = SDL_VIRTUAL_JOYSTICK_DESC_VERSION;
    pad.type = SDL_JOYSTICK_TYPE_GAMECONTROLLER;
    pad.naxes = SDL_CONTROLLER_AXIS_MAX;
    pad.nbuttons = SDL_CONTROLLER_BUTTON_MAX;
    pad.userdata = &strongest_rumble;
    pad.Rumble = [](void* strongest, Uint16 heavy, Uint16 /*light*/) {
      *static_cast<int*>(strongest) = std::max<int>(*static_cast<int*>(strongest), heavy);
      return 0;
    };
    joystick = SDL_JoystickOpen(SDL_JoystickAttachVirtualEx(&pad));
    ASSERT_NE(joystick, nullptr) << SDL_GetError();
    for (const auto axis : {SDL_CONTROLLER_AXIS_TRIGGERLEFT, SDL_CONTROLLER_AXIS_TRIGGERRIGHT})
      lean(axis, -1);
  }
  /// A trigger rests at -1.
  void lean(SDL_GameControllerAxis axis, double share) const {
    SDL_JoystickSetVirtualAxis(joystick, axis, static_cast<Sint16>(32767 * share));
  }
  void press(SDL_GameControllerButton button, const std::function<bool()>& effect) {
    SDL_JoystickSetVirtualButton(joystick, button, 1);
    wait_for(SDL_GameControllerGetStringForButton(button), effect);
    SDL_JoystickSetVirtualButton(joystick, button, 0);
    QTest::qWait(300);
  }
  /// Leans a stick against the error until that is small.
  void steer(SDL_GameControllerAxis axis, const std::function<double()>& error_mm) {
    wait_for("the stick's effect", [&] {
      lean(axis, std::copysign(std::min(0.4 + std::abs(error_mm()) / 20, 1.0), error_mm()));
      return std::abs(error_mm()) < 0.5;
    });
    lean(axis, 0);
  }

  SDL_Joystick* joystick = nullptr;
  int strongest_rumble = 0;
};

TEST_F(WindowController, DrivesAGuidedCase) {
  begin("guided_level");
  plug_in();
  press(SDL_CONTROLLER_BUTTON_DPAD_UP, [&] { return session().ultrasound().guide_deg == 25; });
  press(SDL_CONTROLLER_BUTTON_DPAD_UP, [&] { return session().ultrasound().guide_deg == 35; });
  press(SDL_CONTROLLER_BUTTON_B,
        [&] { return session().status().breathing.state() == Breathing::State::held; });
  steer(SDL_CONTROLLER_AXIS_RIGHTY, [&] { return -off_plane_mm(tumour()); });
  steer(SDL_CONTROLLER_AXIS_RIGHTX, [&] { return off_guide_mm(); });
  press(SDL_CONTROLLER_BUTTON_A, [&] { return session().held() != nullptr; });
  EXPECT_EQ(strongest_rumble, 0);
  wait_for("the depth", [&] {
    const double left_mm =
        ahead_mm() - glm::length(session().held()->destination - session().held()->probe.path.tip);
    lean(SDL_CONTROLLER_AXIS_TRIGGERRIGHT, std::min(-0.1 + left_mm / 25, 1.0));
    return left_mm < 1;
  });
  lean(SDL_CONTROLLER_AXIS_TRIGGERRIGHT, -1);
  settle();
  EXPECT_LT(measured("miss", glm::length(way_mm())), 3);
  EXPECT_GT(measured("rumble", strongest_rumble), 0x4000);
  press(SDL_CONTROLLER_BUTTON_B,
        [&] { return session().status().breathing.state() == Breathing::State::free; });
  press(SDL_CONTROLLER_BUTTON_X, [&] { return session().status().is_running(); });
  session().set_speed(infinity);
  wait_for("the burn's end", [&] { return !session().status().is_running(); });
  press(SDL_CONTROLLER_BUTTON_BACK, [&] { return session().held() == nullptr; });
  press(SDL_CONTROLLER_BUTTON_START, [&] { return session().shows_debrief(); });
  const Debrief facts = session().debrief();
  EXPECT_GE(facts.tumours.at(0).coverage, complete_coverage);
  EXPECT_TRUE(facts.score.value().critical.empty());
}

}  // namespace
}  // namespace ablate::test
