// The window without a mouse.
#include <QComboBox>
#include <QTableWidget>
#include <QTextBrowser>

#include "app/ct/ct_view.hpp"
#include "tests/support/scripted_hand.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

class WindowKeyboard : public ScriptedHand {
 protected:
  /// Returns where the keys' pointer is in a picture that shows it.
  static std::optional<QPoint> pointer_in(const QWidget& picture) {
    const auto* cross = picture.findChild<QLabel*>();
    return cross->isVisible() ? std::optional(cross->geometry().center()) : std::nullopt;
  }
  void point_in(const QWidget& picture) {
    for (int tries = 0; tries < 6 && !pointer_in(picture); ++tries)
      key(Qt::Key_Return, Qt::ShiftModifier);
    ASSERT_TRUE(pointer_in(picture));
  }
  void point_at(const QWidget& picture, const QPoint& wanted) {
    point_in(picture);
    for (QPoint way; !(way = wanted - pointer_in(picture).value()).isNull();) {
      const int along = way.x() != 0 ? way.x() : way.y();
      const Qt::Key sideways = along > 0 ? Qt::Key_Right : Qt::Key_Left;
      const Qt::Key upright = along > 0 ? Qt::Key_Down : Qt::Key_Up;
      key(way.x() != 0 ? sideways : upright,
          std::abs(along) < 8 ? Qt::ShiftModifier : Qt::NoModifier);
    }
  }
  void drag_by_keys(Qt::Key arrow, int steps) {
    QTest::keyPress(window->windowHandle(), Qt::Key_Control);
    for (int step = 0; step < steps; ++step)
      QTest::simulateEvent(window->windowHandle(), true, arrow, Qt::ControlModifier, {}, false);
    QTest::keyRelease(window->windowHandle(), Qt::Key_Control);
  }
  void tab_to(const char* name) {
    const QWidget* wanted = window->findChild<QWidget*>(name);
    wait_for(name, [&] { return wanted->isVisible(); });
    for (int tabs = 0; tabs < 80 && (tabs == 0 || !wanted->hasFocus()); ++tabs) key(Qt::Key_Tab);
    ASSERT_TRUE(wanted->hasFocus()) << name;
    EXPECT_NE(wanted->findChild<QWidget*>("focus_ring"), nullptr);
  }
};

TEST_F(WindowKeyboard, TreatsATumourAndReviewsIt) {
  open("cpu", "xcb", "tutorial");
  key(Qt::Key_B, Qt::ControlModifier);
  wait_for_text("hint", "Step 2 of 12");
  for (int step = 0; step < 7; ++step) key(Qt::Key_Left, Qt::ControlModifier);
  tilt_to_tumour();
  key(Qt::Key_B);
  wait_for_text("hint", "Press Place");
  key(Qt::Key_N);
  const int frames = picture().frames_shown();
  wait_for("a new picture", [&] { return picture().frames_shown() > frames + 1; });
  const UltrasoundSettings before = session().ultrasound();
  point_at(picture(), picture().pixel_of(tumour()).toPoint());
  EXPECT_EQ(session().ultrasound().at_mm, before.at_mm) << "the arrows slid the transducer";
  key(Qt::Key_Return);
  wait_for_text("hint", "The needle waits at the skin");
  key(Qt::Key_Escape);
  EXPECT_FALSE(pointer_in(picture()));
  key(Qt::Key_G);
  wait_for_text("hint", "Step 7 of 12");
  key(Qt::Key_Space);
  wait_for("the burn", [&] { return session().status().is_running(); });

  key(Qt::Key_Return, Qt::ControlModifier);
  wait_for("the debrief",
           [&] { return !window->findChild<QTextBrowser*>("events")->document()->isEmpty(); });
  tab_to("events");
  key(Qt::Key_Tab);
  key(Qt::Key_Return);
  wait_for("the replay", [&] { return !session().is_live(); });
}

TEST_F(WindowKeyboard, DragsAndScrollsInThePictures) {
  open("cpu", "xcb", "first-burn");
  const gpu::Camera before = session().view().camera;
  key(Qt::Key_Return, Qt::ShiftModifier);
  drag_by_keys(Qt::Key_Right, 5);
  key(Qt::Key_PageUp);
  EXPECT_NE(session().view().camera.azimuth, before.azimuth);
  EXPECT_LT(session().view().camera.radius_mm, before.radius_mm);

  key(Qt::Key_R, Qt::ShiftModifier);
  const auto& pane = static_cast<app::CtView&>(*window->findChild<QWidget*>("ct_pane_1"));
  wait_for_text("ct_facts", "Drag from one end");
  point_in(pane);
  drag_by_keys(Qt::Key_Down, 5);
  wait_for_text("ct_facts", fmt::format("Ruler: {:.1f} mm", 40 / pane.pixels_per_mm()));
}

TEST_F(WindowKeyboard, TabLendsTheArrowsToAControl) {
  const Scratch folder;
  open("cpu", "xcb",
       folder
           .write("case.toml", "format = 2\n" + block(60) +
                                   probe("pulse-15", {-7, 0, 8}, {-7, 0, -40}) +
                                   probe("pulse-15", {8, 0, 8}, {8, 0, -40}))
           .string());
  tab_to("cut");
  const auto cut = session().view().cut.kind;
  const double depth_mm = session().held()->probe.depth_mm();
  key(Qt::Key_PageDown);
  EXPECT_NE(session().view().cut.kind, cut);
  settle();
  EXPECT_EQ(session().held()->probe.depth_mm(), depth_mm);

  tab_to("pairs");
  const auto* pairs = window->findChild<QTableWidget*>("pairs");
  key(Qt::Key_Return);
  EXPECT_EQ(pairs->item(0, 0)->checkState(), Qt::Unchecked);
  key(Qt::Key_Escape);
  key(Qt::Key_PageDown);
  wait_for_needle([&](const Probe& needle) { return needle.depth_mm() > depth_mm + 1; });
}

}  // namespace
}  // namespace ablate::test
