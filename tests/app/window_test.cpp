#include <gmock/gmock.h>

#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>

#include "app/export/overlay.hpp"
#include "tests/support/stall.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class WindowOn : public WindowTest, public testing::WithParamInterface<std::string> {};

TEST_P(WindowOn, GoesFromPlacingTheNeedleToALesion) {
  open(GetParam());
  EXPECT_THAT(text_of("machine"), HasSubstr(GetParam() == "cpu" ? "CPU" : "Vulkan"));
  key(Qt::Key_Delete);
  wait_for_text("hint", "Press Place");
  const Vec3 tumour_mm = session().scene().focus_mm(session().view(), session().status());

  key(Qt::Key_N);
  wait_for_text("hint", "enters the liver");
  const QPoint entry = place_of(tumour_mm + Vec3(40, 0, -35));
  drag(entry, entry);
  wait_for_text("hint", "Click the target");
  drag(place_of(tumour_mm), place_of(tumour_mm));
  wait_for_needle([](const Probe&) { return true; });
  EXPECT_LT(
      glm::distance(session().scene().focus_mm(session().view(), session().status()), tumour_mm),
      1);

  key(Qt::Key_F);
  const Vec3 beside_mm =
      tumour_mm + 3.0 * glm::normalize(glm::cross(session().held()->probe.axis(),
                                                  session().view().camera.backward()));
  const QColor cool = colour_on_screen(beside_mm);
  press_button("start");
  for (int step = 0; step < 5; ++step) key(Qt::Key_BracketRight);
  wait_for("a lesion", [&] { return session().scene().findings().lesion.volume_ml > 1; });
  key(Qt::Key_P);
  wait_for_text("hint", "Paused");
  EXPECT_THAT(text_of("findings"), HasSubstr("destroyed"));
  EXPECT_GT(session().scene().findings().tumours.at(0).coverage, 0.2);
  EXPECT_GT(colour_on_screen(beside_mm).red(), cool.red() + 20);

  const auto [target, place] = in_view(place_of(beside_mm));
  QTest::mouseMove(target, place);
  for (const auto& [code, unit] :
       {std::pair(Qt::Key_T, "°C in tumour"), {Qt::Key_D, "dead"}, {Qt::Key_S, "kPa"}}) {
    key(code);
    wait_for_text("cursor", unit);
  }
  key(Qt::Key_Space);
  wait_for("the generator to stop", [&] { return !session().status().is_running(); });
  key(Qt::Key_R, Qt::ControlModifier);
  wait_for("the reset", [&] { return session().scene().findings().lesion.volume_ml == 0; });
}

INSTANTIATE_TEST_SUITE_P(, WindowOn, testing::Values("cpu", "vulkan"),
                         [](const auto& backend) { return backend.param; });

TEST_F(WindowTest, MovesTheNeedleByDraggingAndByTyping) {
  open("cpu");
  const Probe first = session().held()->probe;
  drag(place_of(first.tip_mm() - 40.0 * first.axis()),
       place_of(first.tip_mm() - 50.0 * first.axis()));
  wait_for_needle(
      [&](const Probe& now) { return std::abs(first.depth_mm() - now.depth_mm() - 10) < 1; });

  const QPoint tip = place_of(session().held()->probe.tip_mm());
  drag(tip, tip + QPoint(0, 40));
  wait_for_needle([&](const Probe& now) { return now.axis().z < first.axis().z - 0.05; });

  type_number("elevation", "0");
  wait_for_needle([](const Probe& now) { return std::abs(now.axis().z) < 1e-6; });
  type_number("depth", "70");
  wait_for_needle([&](const Probe& now) {
    return std::abs(glm::distance(now.tip_mm(), session().entry_mm(now)) - 70) < 1e-3;
  });
  type_number("depth", "399");
  wait_for_text("hint", "Not done: the tip would come out");
}

TEST_F(WindowTest, OpensAnUmbrellaAndSeveralCryoprobes) {
  open("cpu");
  const auto choose = [&](const QString& title) {
    auto* models = window->findChild<QComboBox*>("model");
    wait_for("the choice", [&] { return models->isEnabled(); });
    models->setCurrentText(title);
    Q_EMIT models->activated(models->currentIndex());
  };
  choose("Umbrella, 30 mm");
  wait_for_text("hint", "Deploy the tines");
  key(Qt::Key_U);
  wait_for_needle([](const Probe& now) { return now.deployed == 1; });

  choose("Cryoprobe, 22 mm");
  wait_for("freeze mode",
           [&] { return window->findChild<QComboBox*>("mode")->currentText() == "Freeze"; });
  const Vec3 tip_mm = session().held()->probe.tip_mm();
  press_button("add");
  for (const Vec3& offset : {Vec3(55, 0, -40), Vec3(5, 0, -18)})
    drag(place_of(tip_mm + offset), place_of(tip_mm + offset));
  wait_for_needle([](const Probe&) { return true; });
  press_button("start");
  wait_for_text("findings", "Ice");
  EXPECT_EQ(session().status().probes.size(), 2);
  EXPECT_EQ(session().scene().findings().scale.map, ColourMap::cold);
}

TEST_F(WindowTest, TurnsAndPansInAPlainWidgetWhereThereIsNoSurface) {
  open("cpu", "offscreen");
  const gpu::Camera first = session().view().camera;
  drag({300, 20}, {380, 20});
  EXPECT_GT(session().view().camera.azimuth, first.azimuth + 0.2);
  drag({300, 20}, {300, 80}, Qt::RightButton);
  EXPECT_GT(session().view().camera.target_mm.z, first.target_mm.z + 5);
  const QImage shown = window->viewport().grab().toImage();
  EXPECT_NE(shown.pixel(shown.rect().center()), shown.pixel(2, 2));
}

TEST_F(WindowTest, KeepsItsCaseWhenAnotherIsBadOrCancelled) {
  open("cpu");
  const app::Session* first = window->session();
  window->open("<b>gone</b>.toml");
  wait_for("a message", [&] { return window->findChild<QMessageBox*>() != nullptr; });
  EXPECT_EQ(window->findChild<QMessageBox*>()->textFormat(), Qt::PlainText);
  window->findChild<QMessageBox*>()->close();

  window->open("demo-needle");
  window->findChild<QProgressDialog*>()->findChild<QPushButton*>()->click();
  wait_for("the end of loading", [&] { return window->findChild<QProgressDialog*>() == nullptr; });
  EXPECT_EQ(window->session(), first);
  window->open("thesis-thermal");
  wait_for("the new case", [&] { return window->windowTitle().contains("thermal"); });
}

TEST_F(WindowTest, StillGuidesWhenItIsBehindRealTime) {
  open("cpu");
  key(Qt::Key_Delete);
  wait_for_text("hint", "Press Place");
  const std::jthread held = stall(dynamic_cast<Engine&>(session().runner()));
  wait_for_text("hint", "behind real time");
  EXPECT_THAT(text_of("hint"), HasSubstr("Press Place"));
}

TEST_F(WindowTest, GivesEveryActionItsOwnKeyAndSaysWhenStressLags) {
  open("cpu", "xcb", "case-1-central");
  std::set<QKeySequence> keys;
  for (const QAction* menu : window->menuBar()->actions()) {
    for (const QAction* action : menu->menu()->actions()) {
      if (action->isSeparator() || action->menu() != nullptr) continue;
      EXPECT_FALSE(action->shortcut().isEmpty());
      EXPECT_TRUE(keys.insert(action->shortcut()).second) << action->text().toStdString();
    }
  }
  Status status = session().status();
  EXPECT_EQ(app::notices({}, status, *session().snapshot().fields).join("").toStdString(), "")
      << status.stress_error << " at " << status.time_s;
  status.is_stress_lagging = true;
  EXPECT_TRUE(app::notices({}, status, *session().snapshot().fields).join("").contains("lag"));
}

}  // namespace
}  // namespace ablate::test
