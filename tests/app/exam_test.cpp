#include <gmock/gmock.h>

#include <QTabWidget>
#include <QTextBrowser>

#include "app/images/ultrasound_view.hpp"
#include "app/session/guidance.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

TEST_F(WindowTest, PlaysAnExamFromTheCaseSheetToTheDebrief) {
  open("cpu", "xcb", "case-1-central");
  const TablePoint tumour(session().scene().tumours().at(0).centre_mm);
  press_button("begin_exam");
  wait_for_text("findings", "Exam");
  EXPECT_EQ(session().view().mode, gpu::ViewMode::exam);
  EXPECT_FALSE(window->findChild<QToolButton*>("temperature")->isEnabled());

  auto* picture = static_cast<app::UltrasoundView*>(window->findChild<QWidget*>("ultrasound"));
  const Body body = session().scenario().problem.anatomy.body;
  while (!Beam(body, session().ultrasound()).shows(tumour, 1)) {
    ASSERT_LT(session().ultrasound().tilt_deg, 20);
    key(Qt::Key_Up, Qt::ShiftModifier);
  }
  press_button("hold_breath");
  wait_for_text("breath", "Held");
  const int frames = picture->frames_shown();
  wait_for("a new picture", [&] { return picture->frames_shown() > frames + 1; });
  key(Qt::Key_N);
  QTest::mouseClick(picture, Qt::LeftButton, {}, picture->pixel_of(tumour).toPoint());
  wait_for_needle([](const Probe&) { return true; });
  press_button("to_target");
  wait_for_needle([](const Probe& probe) { return probe.depth_mm() > 50; });

  press_button("start");
  wait_for("the burn", [&] { return session().status().is_running(); });
  for (int step = 0; step < 5; ++step) key(Qt::Key_BracketRight);
  wait_for("its end", [&] { return !session().status().is_running(); });
  EXPECT_EQ(session().speed(), 1);
  EXPECT_EQ(text_of("findings"), "Exam");
  key(Qt::Key_Y, Qt::ShiftModifier);
  wait_for("the scan", [&] { return session().status().scan != nullptr; });

  press_button("finish");
  const auto* debrief = window->findChild<QTextBrowser*>("debrief");
  wait_for("the debrief", [&] { return session().view().mode == gpu::ViewMode::debrief; });
  EXPECT_THAT(debrief->toPlainText().toStdString(), testing::StartsWith("Passed"));
  EXPECT_THAT(debrief->toPlainText().toStdString(), HasSubstr("Track ablation"));
}

TEST_F(WindowTest, LeadsThroughTheTutorialByItsOwnWords) {
  open("cpu", "xcb", "tutorial");
  const TablePoint tumour(session().scene().tumours().at(0).centre_mm);
  wait_for_text("hint", "Step 1 of 9");
  press_button("begin");
  wait_for_text("hint", "Step 2 of 9");
  const Body body = session().scenario().problem.anatomy.body;
  while (!Beam(body, session().ultrasound()).shows(tumour, 1)) {
    ASSERT_LT(session().ultrasound().tilt_deg, 20);
    key(Qt::Key_Up, Qt::ShiftModifier);
  }
  wait_for_text("hint", "Press Hold breath");
  press_button("hold_breath");
  wait_for_text("hint", "Press Place");
  auto* picture = static_cast<app::UltrasoundView*>(window->findChild<QWidget*>("ultrasound"));
  const int frames = picture->frames_shown();
  wait_for("a new picture", [&] { return picture->frames_shown() > frames + 1; });
  press_button("place");
  QTest::mouseClick(picture, Qt::LeftButton, {}, picture->pixel_of(tumour).toPoint());
  wait_for_text("hint", "The needle waits at the skin");
  wait_for_needle([](const Probe&) { return true; });
  press_button("to_target");
  wait_for_text("hint", "Step 6 of 9");
  press_button("start");
  wait_for_text("hint", "Step 7 of 9");
  press_button("start");
  wait_for_text("hint", "Seal the track");
  press_button("remove");
  wait_for_text("hint", "Step 9 of 9");
  press_button("finish");
  wait_for_text("hint", "That was the whole procedure");
  EXPECT_FALSE(app::is_first_start());
}

}  // namespace
}  // namespace ablate::test
