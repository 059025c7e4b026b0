#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QTimer>

#include "app/instructor/editor.hpp"
#include "engine/assess/diameter.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/summary.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

/// As a file manager would that offers to move it.
void drop_file(const Path& file, const QWidget& onto) {
  QMimeData dropped;
  dropped.setUrls({QUrl::fromLocalFile(file.c_str())});
  const QPoint at = onto.mapTo(onto.window(), onto.rect().center());
  const Qt::DropActions offered = Qt::CopyAction | Qt::MoveAction;
  QDragEnterEvent enter(at, offered, &dropped, Qt::LeftButton, Qt::ShiftModifier);
  QDropEvent drop(at, offered, &dropped, Qt::LeftButton, Qt::ShiftModifier);
  QApplication::sendEvent(onto.window()->windowHandle(), &enter);
  EXPECT_EQ(enter.dropAction(), Qt::CopyAction);
  QApplication::sendEvent(onto.window()->windowHandle(), &drop);
}

TEST_F(WindowTest, RecordsMouseAndKeysSoThatAReplayIsIdentical) {
  open("cpu");
  const Probe first = session().held()->probe;
  drag(place_of(first.tip_mm() - 40.0 * first.axis()),
       place_of(first.tip_mm() - 43.0 * first.axis()));
  wait_for_needle([&](const Probe& now) { return now.tip_mm() != first.tip_mm(); });
  press_button("start");
  const auto go_on_to = [&](double time_s) {
    wait_for("time", [&] { return session().status().time_s > time_s; });
  };
  for (int step = 0; step < 3; ++step) key(Qt::Key_BracketRight);
  go_on_to(15);
  key(Qt::Key_2, Qt::ControlModifier);
  for (int step = 0; step < 2; ++step) key(Qt::Key_BracketRight);
  go_on_to(40);
  key(Qt::Key_BracketLeft);
  key(Qt::Key_PageUp);
  go_on_to(session().status().time_s + 5);
  key(Qt::Key_W, Qt::ControlModifier);
  ASSERT_EQ(window->session(), nullptr);

  const Path file = replays_in(recordings_folder()).back();
  const std::string summary = read_replay(file)->results.value().summary;
  const Scratch folder;
  ASSERT_EQ(shell(folder, "$ABLATE replay --out . --backend cpu " + file.string()).err, "");
  // Only the command lets the tissue cool once the recording has ended.
  auto again = untimed(read_text(folder / "summary.json"));
  EXPECT_EQ(again.erase("lesion_cooled"), 1);
  EXPECT_EQ(again, untimed(summary));

  window->open(file.string());
  wait_for("the replay", [&] { return window->session() != nullptr; });
  wait_for_text("verdict", "the results agree");
  auto* timeline = window->findChild<QWidget*>("timeline");
  QTest::mouseClick(timeline, Qt::LeftButton, {}, {timeline->width() - 1, 20});
  wait_for("its end", [&] { return session().status().generator.is_pad_lifted; });
  session().player()->seek(to_ticks(12));
  wait_for("the way back", [&] { return !session().status().generator.is_pad_lifted; });
  press_button("take_over");
  wait_for("a live run", [&] { return session().is_live(); });
  EXPECT_EQ(session().status().time_s, 12);
  EXPECT_TRUE(session().status().is_running());
}

TEST_F(WindowTest, OffersBackAnExerciseThatWasKilledInMidBurn) {
  const Scratch folder;
  setenv("XDG_DATA_HOME", (folder / "data").c_str(), 1);
  // Until 3 s of it are there.
  const ShellResult killed = shell(folder, R"sh(
    printf 'format = 1\nanatomy.block_mm = [40, 40, 40]\nevent = [{ at_s = 0, do = "start", mode = "power", watts = 20 }]
      probe = [{ model = "cooled-10", tip_mm = [0, 0, 4], entry_mm = [0, 0, -40] }]' >case.toml
    QT_QPA_PLATFORM=offscreen $ABLATE case.toml --backend cpu --trainee Ada & 
    until [ -n "$(ls data/ablate/recordings)" ]; do kill -0 $! || exit 1; sleep 0.1; done
    until $ABLATE export data/ablate/recordings/* --image seen.png --size 64x64 --at 3; do
      kill -0 $! || exit 1
    done
    kill -KILL $!; wait $!)sh");
  ASSERT_EQ(killed.status, 137) << killed.err;

  make_window("cpu");
  window->begin({});
  const auto* offer = window->findChild<QMessageBox*>();
  ASSERT_NE(offer, nullptr);
  for (QAbstractButton* button : offer->buttons()) {
    if (button->text() == "Go on with it") button->click();
  }
  wait_for("the exercise", [&] { return window->session() != nullptr; });
  EXPECT_GE(session().status().time_s, 2.9);
  EXPECT_TRUE(session().status().is_running());
  EXPECT_EQ(session().recording()->label.trainee, "Ada");
  window.reset();
}

TEST_F(WindowTest, WritesAScenarioInTheEditorAndTriesIt) {
  make_window("cpu");
  window->show();
  window->findChild<QAction*>("new_scenario")->trigger();
  wait_for("the editor", [&] { return window->findChild<QDialog*>("editor") != nullptr; });
  auto& editor = static_cast<app::Editor&>(*window->findChild<QDialog*>("editor"));
  editor.findChild<QLineEdit*>("title")->setText("<b>Mine</b>");
  editor.findChild<QLineEdit*>("anatomy.tumour.0.diameter_mm")->setText("500");
  wait_for_text("verdict", "diameter_mm");
  editor.findChild<QLineEdit*>("anatomy.tumour.0.diameter_mm")->setText("14,5");
  editor.findChild<QLineEdit*>("objective.1.mark")->setText("3");
  editor.findChild<QAbstractButton*>("doppler")->click();
  editor.findChild<QPushButton*>("add_event")->click();
  editor.findChild<QComboBox*>("cue")->setCurrentIndex(2);
  editor.findChild<QComboBox*>("verb")->setCurrentText("fail-pump");
  wait_for_text("verdict", "is sound");

  const Scratch folder;
  QTimer::singleShot(0, [&] {
    auto* dialog = editor.findChild<QFileDialog*>();
    dialog->findChild<QLineEdit*>("fileNameEdit")->setText((folder / "mine.toml").c_str());
    static_cast<QDialog*>(dialog)->accept();
  });
  editor.findChild<QPushButton*>("Save…")->click();
  const SharedScenario saved = open_case(folder / "mine.toml");
  EXPECT_EQ(saved->exercise.margin_mm(), 3);
  EXPECT_FALSE(saved->exercise.allows(Aid::doppler));
  EXPECT_EQ(saved->triggers.at(0).condition, Condition{.rolloffs = 1});
  editor.findChild<QPushButton*>("Try it")->click();
  wait_for("the trial", [&] { return window->session() != nullptr; });
  EXPECT_EQ(session().scenario().title, "<b>Mine</b>");
  EXPECT_NEAR(greatest_diameter_mm(session().scene().tumours().at(0)), 14.5, 0.6);
}

TEST_F(WindowTest, OpensAScenarioThatIsDroppedOnThe3dView) {
  const Scratch folder;
  const Path file = folder.write("dropped.toml", find_case("demo-needle").text);
  open("cpu");
  drop_file(file, window->viewport());
  wait_for("the dropped case", [&] { return session().source().file == file; });
}

TEST_F(WindowTest, ImportsADroppedPatientOnceItsQuestionIsAnswered) {
  const Scratch folder;
  write_mask(
      folder / "small.nii", "",
      sample_voxels<std::uint8_t>(VoxelGrid::filling({Vec3(-50), Vec3(50)}, 2),
                                  [](const Vec3& point) { return glm::length(point) < 40; }));
  make_window("cpu");
  window->show();
  drop_file(folder / "small.nii", *window);
  wait_for("the dialog", [&] { return window->findChild<QPushButton*>("Rehearse") != nullptr; });
  window->findChild<QPushButton*>("add_anatomy.tumour")->click();
  window->findChild<QPushButton*>("Rehearse")->click();
  EXPECT_THAT(window->findChild<QMessageBox*>()->text().toStdString(), HasSubstr("question"));
  window->findChild<QMessageBox*>()->close();
  auto* confirmed = window->findChild<QAbstractButton*>("confirmed");
  confirmed->click();
  window->findChild<QComboBox*>("units")->setCurrentText("cm");
  window->findChild<QComboBox*>("units")->setCurrentText("mm");
  EXPECT_FALSE(confirmed->isChecked());
  confirmed->click();
  window->findChild<QPushButton*>("Rehearse")->click();
  wait_for("the patient", [&] { return window->session() != nullptr; });
  EXPECT_EQ(session().scene().tumours().size(), 1);
  EXPECT_NE(window->findChild<QWidget*>("ultrasound"), nullptr);
}

}  // namespace
}  // namespace ablate::test
