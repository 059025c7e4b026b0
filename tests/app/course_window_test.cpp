// The course in the real window: from the start page through a drill and back.
#include <QCheckBox>
#include <QMessageBox>
#include <QPushButton>

#include "app/session/guidance.hpp"
#include "tests/support/scripted_hand.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class WindowCourse : public ScriptedHand {
 protected:
  void start() {
    make_window("cpu");
    app::remember_guided_finish();
    window->begin({.trainee = "Ada"});
    await_path();
  }
  void await_path() { wait_for_text("course_summary", "units mastered"); }
  QAbstractButton& card(const QString& name) {
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    return *window->findChild<QAbstractButton*>("unit " + name);
  }
  Score finished() {
    wait_for("the debrief", [&] { return session().shows_debrief(); });
    return session().debrief().score.value();
  }

  Scratch home;
  ScopedEnvironmentVariable data{"XDG_DATA_HOME", home / "data"};
};

TEST_F(WindowCourse, TwoPassesOfADrillUnlockTheNext) {
  start();
  EXPECT_FALSE(card("drill-faint").isEnabled());
  card("drill-window").click();
  begin_drill();
  EXPECT_EQ(session().view().mode, gpu::ViewMode::exam);
  EXPECT_FALSE(window->findChild<QAction*>("show_debrief")->isEnabled());
  const auto first_seed = session().source().seed;
  find_window();
  trigger("finish");
  EXPECT_TRUE(finished().has_passed);
  trigger("try_again");
  begin_drill();
  EXPECT_NE(session().source().seed, first_seed);
  find_window();
  trigger("finish");
  EXPECT_TRUE(finished().has_passed);
  trigger("start_page");
  await_path();
  EXPECT_EQ(card("drill-window").accessibleDescription(), "Mastered");
  EXPECT_TRUE(card("drill-faint").isEnabled());
  window->findChild<QLineEdit*>("trainee")->setText("Bob");
  EXPECT_FALSE(card("drill-faint").isEnabled());
}

TEST_F(WindowCourse, ADrillWaitsForItsTraineeAndIsNoAttemptUntilThen) {
  start();
  window->open("drill-alarm");
  wait_for("the drill",
           [&] { return window->session() != nullptr && session().snapshot().is_paused; });
  EXPECT_TRUE(session().is_briefing());
  EXPECT_LT(session().status().time_s, 1);
  trigger("start_page");
  EXPECT_THAT(replays_in(recordings_folder()), testing::IsEmpty());
}

TEST_F(WindowCourse, ACaseIsDeclinedOnThePatientPage) {
  start();
  window->open(home.write("large.toml", R"(format = 2
untreatable = "size"
history.inr = 3
anatomy = { patient = "adult", tumour = [{ site = "anywhere", diameter_mm = 65 }] })"));
  begin_drill();
  trigger("correct_clotting");
  wait_for("the new INR", [&] { return session().status().log.care.checks.size() == 1; });
  window->findChild<QComboBox*>("decline_reason")->setCurrentIndex(static_cast<int>(Reason::size));
  trigger("decline");
  auto* question = window->findChild<QMessageBox*>("finish_question");
  EXPECT_THAT(question->text().toStdString(), HasSubstr("too large"));
  question->defaultButton()->click();
  EXPECT_TRUE(finished().has_passed);
  trigger("start_page");
  EXPECT_EQ(replays_in(recordings_folder()).size(), 1);
}

TEST_F(WindowCourse, TheEditorSaysWhenAUnitComesBeforeWhatUnlocksIt) {
  start();
  trigger("edit_course");
  auto* editor = window->findChild<QDialog*>("course_editor");
  const auto verdict = [&] { return editor->findChild<QLabel*>("verdict")->text().toStdString(); };
  EXPECT_THAT(verdict(), HasSubstr("sound"));
  editor->findChild<QListWidget*>()->setCurrentRow(3);
  editor->findChild<QPushButton*>("Earlier")->click();
  EXPECT_THAT(verdict(), HasSubstr("sound"));
  editor->findChild<QPushButton*>("Earlier")->click();
  EXPECT_THAT(verdict(), HasSubstr(R"(earlier unit "drill-window")"));
  editor->findChild<QCheckBox*>("drill-window")->click();
  EXPECT_THAT(verdict(), HasSubstr("sound"));
}

TEST(CourseCommands, GiveARecordAndPruneWhatItRestsOn) {
  const Scratch folder;
  ASSERT_EQ(shell(folder,
                  "$ABLATE run drill-window --solution --trainee Ada --backend cpu --out class/ada")
                .status,
            0);
  // To play a solution is no work of one's own.
  EXPECT_THAT(shell(folder, "$ABLATE progress class").out, HasSubstr("0 of 21 mastered"));
  EXPECT_THAT(shell(folder, "$ABLATE progress class --trainee Ava").err,
              HasSubstr(R"(did you mean "Ada")"));
  EXPECT_THAT(shell(folder,
                    "$ABLATE progress class --trainee ada --report ada.pdf --backend cpu && "
                    "pdftotext ada.pdf -")
                  .out,
              testing::AllOf(HasSubstr("Training record: Ada"), HasSubstr("Not yet completed"),
                             HasSubstr("Signature")));
  EXPECT_THAT(shell(folder, "$ABLATE recordings class --older-than 1 --prune").out,
              HasSubstr("Recordings: 0"));
  EXPECT_THAT(shell(folder, "$ABLATE recordings class --prune").out,
              testing::ContainsRegex("Passed.*pruned"));
  EXPECT_EQ(shell(folder, "$ABLATE replay class/ada/run.replay --backend cpu --out again").status,
            0);
  EXPECT_EQ(shell(folder, "$ABLATE export again/run.replay --report again.pdf").status, 0);
}

}  // namespace
}  // namespace ablate::test
