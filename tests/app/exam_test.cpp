#include <gmock/gmock.h>

#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QTableWidget>
#include <QTextBrowser>
#include <QTimer>
#include <QTreeWidget>

#include "app/instructor/class_dialog.hpp"
#include "app/machine/exam_lock.hpp"
#include "app/session/guidance.hpp"
#include "engine/base/error.hpp"
#include "tests/support/scripted_hand.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class WindowExam : public ScriptedHand {
 protected:
  WindowExam() { setenv("XDG_DATA_HOME", (home / "data").c_str(), 1); }

  std::string page(const char* name) {
    return window->findChild<QTextBrowser*>(name)->toPlainText().toStdString();
  }

  /// Gives that answer to the next question for a line of text.
  void will_type(const QString& text) {
    QTimer::singleShot(0, &*window, [this, text] {
      auto* question = window->findChild<QInputDialog*>();
      ASSERT_NE(question, nullptr);
      question->setTextValue(text);
      question->accept();
    });
  }

  /// Does what a window manager would after a dialog.
  void take_focus() {
    wait_for("the focus", [&] {
      window->activateWindow();
      return window->isActiveWindow();
    });
  }

  void wait_for_next_session(const std::function<void()>& act) {
    const gpu::Scene* before = &session().scene();
    act();
    wait_for("the next attempt", [&] { return &session().scene() != before; });
    take_focus();
  }

  void begin_exam() {
    wait_for_next_session([&] {
      will_type("Ada");
      press_button("begin_exam");
    });
  }

  void finish_exam() {
    press_button("finish");
    const auto* question = window->findChild<QMessageBox*>("finish_question");
    ASSERT_NE(question, nullptr);
    question->defaultButton()->click();
    take_focus();
    wait_for("the debrief", [&] { return !page("debrief").empty(); });
  }

  Scratch home;
};

TEST_F(WindowExam, PlaysAnExamFromTheCaseSheetToTheReview) {
  open("cpu", "xcb", "case-1-central");
  EXPECT_EQ(session().view().mode, gpu::ViewMode::exam);
  EXPECT_THAT(page("sheet"), Not(HasSubstr("pulsed")));
  const auto seed_before = session().source().seed;
  begin_exam();
  EXPECT_NE(session().source().seed, seed_before);
  wait_for_text("findings", "Exam");
  EXPECT_THAT(page("sheet"), Not(HasSubstr("pulsed")));
  EXPECT_FALSE(window->findChild<QToolButton*>("temperature")->isEnabled());

  ASSERT_EQ(session().handling(), Handling::guided);
  for (int step = 0; step < 2; ++step) press_button("guide_angle");
  hold_breath();
  fan_to(tumour());
  rock_guide_to_tumour();
  press_button("place");
  wait_for_needle([](const Probe&) { return true; });
  EXPECT_FALSE(window->findChild<QAction*>("to_target")->isEnabled());
  push(static_cast<int>(std::lround(ahead_mm() / 2)));
  burn();
  EXPECT_EQ(session().speed(), 1);
  EXPECT_EQ(text_of("findings"), "Exam");

  finish_exam();
  EXPECT_THAT(page("debrief"), testing::StartsWith("Not passed"));
  EXPECT_THAT(page("debrief"), HasSubstr("with a needle still in the patient"));
  EXPECT_THAT(page("debrief"), HasSubstr("100 % destroyed"));
  EXPECT_THAT(page("events"), HasSubstr("Started, pulsed"));
  EXPECT_FALSE(window->findChild<QWidget*>("side")->isVisible());

  // A click on an event shows that moment of the replay.
  const double started_s = session().status().log.burns.at(0).from_s;
  wait_for_next_session([&] {
    auto* events = window->findChild<QTextBrowser*>("events");
    QTextCursor found = events->document()->find("Started");
    found.movePosition(QTextCursor::Left);
    QTest::mouseClick(events->viewport(), Qt::LeftButton, {},
                      events->cursorRect(found).center() + QPoint(12, 0));
  });
  EXPECT_FALSE(session().is_live());
  EXPECT_NEAR(session().status().time_s, started_s, 0.05);
  EXPECT_TRUE(window->findChild<QWidget*>("side")->isVisible());
}

TEST_F(WindowExam, ShowsNothingBeforeBeginOrInAPauseAndAsksBeforeItIsLeft) {
  open("cpu", "xcb", home.write("exam.toml", "exam = true\n" + find_case("case-1-central").text));
  for (const Qt::Key code : {Qt::Key_F6, Qt::Key_F7, Qt::Key_F8, Qt::Key_P, Qt::Key_Y}) key(code);
  wait_for_text("hint", "has not begun");
  EXPECT_TRUE(window->findChild<QWidget*>("sheet")->isVisible());
  EXPECT_EQ(session().status().time_s, 0);
  EXPECT_EQ(session().view().mode, gpu::ViewMode::exam);
  EXPECT_THAT(replays_in(recordings_folder()), testing::IsEmpty());

  begin_exam();
  wait_for("a picture", [&] { return picture().frames_shown() > 0; });
  const auto brightness = [&] {
    return picture()
        .grab()
        .toImage()
        .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .pixelColor(0, 0)
        .value();
  };
  EXPECT_GT(brightness(), 10);
  key(Qt::Key_P);
  wait_for("a blank picture", [&] { return brightness() < 3; });

  QTimer::singleShot(0, &*window,
                     [&] { window->findChild<QMessageBox*>("abandon_question")->reject(); });
  window->findChild<QAction*>("start_page")->trigger();
  ASSERT_NE(window->session(), nullptr);
  window.reset();
  EXPECT_THAT(read_class(recordings_folder()).at(0).score()->reasons_to_fail(),
              testing::Contains("Exam abandoned"));
}

TEST_F(WindowExam, AllowsOnlyExamsWhileItIsLocked) {
  EXPECT_THROW(app::lock_to_exams("123"), InputError);
  app::lock_to_exams("2468");
  EXPECT_THAT(shell(home, "$ABLATE plan case-1-central --out plan.toml").err,
              HasSubstr("locked to exams"));
  open("cpu");
  EXPECT_TRUE(session().awaits_exam());
  begin_exam();
  finish_exam();
  for (const char* name : {"plan", "edit_scenario", "class", "guided"})
    EXPECT_FALSE(window->findChild<QAction*>(name)->isEnabled()) << name;
  for (const std::string& name :
       {std::string("case-1-central-solution"), replays_in(recordings_folder()).at(0).string()}) {
    window->open(name);
    const QMessageBox* refusal = nullptr;
    wait_for("a refusal",
             [&] { return (refusal = window->findChild<QMessageBox*>("")) != nullptr; });
    EXPECT_THAT(refusal->text().toStdString(), HasSubstr("locked to exams"));
    delete refusal;
  }
  EXPECT_THROW(app::unlock_from_exams("2469"), InputError);
  will_type("2468");
  window->findChild<QAction*>("lock")->trigger();
  EXPECT_FALSE(app::is_locked_to_exams());
}

TEST_F(WindowExam, KeepsExamsAndPracticeApartInTheClassView) {
  open("cpu");
  begin_exam();
  finish_exam();
  key(Qt::Key_P);
  press_button("start");
  wait_for("a burn", [&] { return session().status().is_running(); });
  key(Qt::Key_W, Qt::ControlModifier);

  const QDialog* dialog = app::show_class(&*window, *machine, recordings_folder(),
                                          read_class(recordings_folder()), [](const Path&) {});
  const auto* grid = dialog->findChild<QTableWidget*>("class_grid");
  const auto* list = dialog->findChild<QTreeWidget*>();
  EXPECT_EQ(grid->verticalHeaderItem(0)->text(), "Ada");
  EXPECT_EQ(grid->item(0, 0)->text().toStdString(),
            "Exam, assisted: not passed, 0\nPractice, assisted: not passed, 0");
  dialog->findChild<QComboBox*>("class_kind")->setCurrentText("Exams");
  ASSERT_EQ(list->topLevelItemCount(), 1);
  wait_for("the check", [&] { return list->topLevelItem(0)->text(9) == "Agrees"; });
}

TEST_F(WindowExam, LeadsThroughTheTutorialByItsOwnWords) {
  follow_tutorial();
  press_button("start");
  wait_for_text("hint", "Seal the track");
  press_button("remove");
  wait_for_text("hint", "Step 12 of 12");
  press_button("finish");
  wait_for_text("hint", "That was the whole procedure");
  EXPECT_FALSE(app::is_first_start());
}

using LongWindowExam = WindowExam;

TEST_F(LongWindowExam, BurnsNoWallAtFiveTimesRealTime) {
  const auto read_slowly = [&] {
    session().set_speed(5);
    const double until_s = session().status().time_s + 60;
    wait_for("a minute", [&] { return session().status().time_s > until_s; });
  };
  follow_tutorial();
  session().set_speed(infinity);
  wait_for_text("hint", "Seal the track");
  key(Qt::Key_M);
  key(Qt::Key_M);
  key(Qt::Key_M);
  press_button("start");
  wait_for_text("hint", "press Withdraw slowly");
  read_slowly();
  press_button("withdraw_slowly");
  wait_for_text("hint", "Take the needle out");
  read_slowly();
  press_button("remove");
  wait_for_text("hint", "press Finish");
  press_button("finish");
  wait_for("the debrief", [&] { return !page("debrief").empty(); });
  const Debrief facts = session().debrief();
  EXPECT_EQ(facts.log.wall_destroyed_ml, 0);
  EXPECT_TRUE(facts.score.value().has_passed);
  EXPECT_TRUE(facts.score.value().item("track")->is_met);
}

}  // namespace
}  // namespace ablate::test
