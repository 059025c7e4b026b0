#include <gmock/gmock.h>

#include <QTabWidget>
#include <QTextBrowser>

#include "app/images/ultrasound_view.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

TEST_F(WindowTest, PlaysAnExamFromTheCaseSheetToTheDebrief) {
  open("cpu", "xcb", "case-1-central");
  const Vec3 tumour_mm = session().scene().tumours().at(0).centre_mm;
  press_button("begin_exam");
  wait_for_text("findings", "Exam");
  EXPECT_EQ(session().view().mode, gpu::ViewMode::exam);
  EXPECT_FALSE(window->findChild<QToolButton*>("temperature")->isEnabled());

  auto* picture = static_cast<app::UltrasoundView*>(window->findChild<QWidget*>("ultrasound"));
  const Body body = session().scenario().problem.anatomy.body.value();
  while (!Beam(body, session().ultrasound()).shows(tumour_mm, 1)) {
    ASSERT_LT(session().ultrasound().tilt_deg, 20);
    key(Qt::Key_Up, Qt::ShiftModifier);
  }
  press_button("hold_breath");
  wait_for_text("breath", "Held");
  const int frames = picture->frames_shown();
  wait_for("a new picture", [&] { return picture->frames_shown() > frames + 1; });
  key(Qt::Key_N);
  QTest::mouseClick(picture, Qt::LeftButton, {}, picture->pixel_of(tumour_mm).toPoint());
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

}  // namespace
}  // namespace ablate::test
