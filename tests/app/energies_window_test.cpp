#include <gmock/gmock.h>

#include <QDialog>
#include <QPushButton>
#include <QTableWidget>

#include "tests/support/control_tour.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class WindowEnergies : public ControlTour {
 protected:
  void open_block(const std::string& probes) {
    open("cpu", "xcb", folder_.write("case.toml", "format = 2\n" + block(100) + probes).string());
    session().set_speed(infinity);
  }
  [[nodiscard]] std::string reading(const QString& caption) {
    for (const QLabel* value : window->findChildren<QLabel*>("value")) {
      if (value->accessibleName() == caption) return value->text().toStdString();
    }
    return "";
  }

 private:
  Scratch folder_;
};

TEST_F(WindowEnergies, TheConsolePulsesTheTickedPairsAtTheirVolts) {
  open_block(probe("pulse-15", {-15, 0, 8}, {-15, 0, -40}) +
             probe("pulse-15", {0, 0, 8}, {0, 0, -40}) +
             probe("pulse-15", {12, 0, 8}, {22, 0, -40}));
  auto& pairs = find<QTableWidget>("pairs");
  wait_for("the pairs", [&] { return pairs.isVisible() && pairs.rowCount() == 3; });
  EXPECT_EQ(pairs.item(0, 1)->text(), "15.0");
  EXPECT_EQ(pairs.item(0, 3)->text(), "2250");
  EXPECT_EQ(pairs.item(2, 0)->checkState(), Qt::Unchecked) << "it is too far apart";
  EXPECT_EQ(pairs.item(1, 2)->text(), "12°!");

  const auto has_given = [&](std::size_t trains) {
    return [=, this] { return status().log.trains.size() == trains && !status().is_running(); };
  };
  use("test_pulses", has_given(2));
  EXPECT_EQ(status().log.trains[1].given(), 10);
  wait_for("the field", [&] { return view().field == &field::electric; });
  wait_for("the current",
           [&] { return pairs.item(1, 5)->text() == "10" && find<QAction>("start").isEnabled(); });
  EXPECT_EQ(reading("Current"), pairs.item(1, 6)->text().toStdString());

  pairs.item(1, 0)->setCheckState(Qt::Unchecked);
  pairs.item(0, 3)->setText("1800");
  type_number("pulse_count", "3");
  session().set_speed(infinity);
  use("start", has_given(3));
  EXPECT_EQ(status().log.trains[2].asked, (PulseTrain{.pair = {0, 1}, .volts = 1800, .count = 3}));
}

TEST_F(WindowEnergies, TheGeneratorShowsWhatSuitsAnAntenna) {
  open_block(probe("antenna-cooled", {0, 0, 19}, {0, 0, -45}));
  wait_for("the mode", [&] { return find<QComboBox>("mode").currentText() == "Microwave"; });
  EXPECT_EQ(find<QComboBox>("mode").count(), 2);
  wait_for_text("hint", "19 mm behind the tip");
  session().set_speed(1);
  use("start", [&] { return reading("Power") == "60" && reading("Reflected") == "2"; });
  EXPECT_NE(reading("Shaft"), "");
  EXPECT_FALSE(find("switching").isVisible());
}

TEST_F(WindowEnergies, TwoElectrodesRunInEachWay) {
  open_block(probe("cooled-10", {-8, 0, 5}, {-8, 0, -45}) +
             probe("cooled-10", {8, 0, 5}, {8, 0, -45}));
  session().set_speed(1);
  wait_for("the choice", [&] { return find("switching").isVisible(); });
  for (int index = 0; index < find<QComboBox>("switching").count(); ++index) {
    choose("switching", index);
    use("start", [&] { return status().is_running(); });
    EXPECT_EQ(status().probes.at(1).setting.value().switching, Switching(index));
    use("start", [&] { return !status().is_running(); });
  }
}

TEST_F(WindowEnergies, CompareShowsTwoZonesAndLeavesTheCaseAlone) {
  open_block("[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n" +
             probe("cooled-10", {0, 0, 5}, {0, 0, -45}));
  session().runner().set_paused(true);
  find<QAction>("compare").trigger();
  for (const char* timer : {"compare_a_timer", "compare_b_timer"})
    find<QDoubleSpinBox>(timer).setValue(0.5);
  for (QPushButton* button : find<QDialog>("compare_dialog").findChildren<QPushButton*>()) {
    if (button->text() == "Compare") button->click();
  }
  wait_for_text("compare_b_facts", "Microwave, 60 W, for 0:30 min");
  EXPECT_THAT(text_of("compare_b_facts"), HasSubstr("Destroyed, with a margin"));
  EXPECT_THAT(text_of("compare_a_facts"), HasSubstr("Pulsed"));
  EXPECT_TRUE(status().log.burns.empty());
}

}  // namespace
}  // namespace ablate::test
