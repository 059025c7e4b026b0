#include <fmt/format.h>

#include <QLineEdit>
#include <QPushButton>
#include <QWizard>
#include <glm/gtc/quaternion.hpp>
#include <mutex>

#include "engine/io/scenario/cases.hpp"
#include "tests/support/fake_tracker.hpp"
#include "tests/support/summary.hpp"
#include "tests/support/trial.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

constexpr Vec3 entry_mm{135.1, 69.3, -18.2};
constexpr Vec3 aim_mm{94.5, 1.5, -0.8};

Vec3 way_in() {
  return glm::normalize(aim_mm - entry_mm);
}

std::uint16_t free_port() {
  return Socket::listen({"127.0.0.1", 0}).port();
}

class TrackedRun : public testing::Test {
 protected:
  void write_case(const std::string& keys) const {
    static_cast<void>(folder.write("case.toml", keys + "\n" + find_case("case-1-central").text));
  }
  [[nodiscard]] nlohmann::json summary(const std::string& out) const {
    return untimed(read_text(folder / out / "summary.json"));
  }
  /// Returns the path of one of Debian's example programs, which the tests' build compiles.
  [[nodiscard]] static std::string example(const char* name) {
    return (build_folder() / "tests" / name).string();
  }

  Scratch folder;
};

TEST_F(TrackedRun, MakesOnePunctureReachesItsAimAndReplaysExactly) {
  write_case(
      "event = [{ at_s = 0, do = 'hold-breath' }, { at_s = 0.4, do = 'start', mode = 'pulsed' }, { "
      "at_s = 12, do = 'start', mode = 'power', watts "
      "= 40 }]");
  Random random(1);
  const FakeTracker tracker([&](double time_s) {
    const double glitch_mm = time_s > 9 && time_s < 9.04 ? 60 : 0;
    const Vec3 tip_mm = aim_mm + (glitch_mm - std::max(110 - 20 * time_s, 0.0)) * way_in();
    std::string bytes = transform_message("NeedleToReference", jittered(random, tip_mm, way_in()));
    if (random.bits() % 50 == 0) bytes.back() ^= 1;
    return bytes;
  });
  const ShellResult run =
      shell(folder, "$ABLATE run case.toml --backend cpu --seconds 16 --out live --tracker " +
                        tracker.address().text());
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("were dropped"));
  EXPECT_THAT(run.err, HasSubstr("an event was not carried out"));
  nlohmann::json live = summary("live");
  const auto tip_mm = live["probes"][0]["tip_mm"].get<std::array<double, 3>>();
  EXPECT_LT(measured("miss", glm::distance(Vec3(tip_mm[0], tip_mm[1], tip_mm[2]), aim_mm)), 3);
  EXPECT_EQ(live["procedure"]["skin_punctures"], 1);
  EXPECT_LT(measured("swept", live["procedure"]["swept_area_mm2"]), 300);
  EXPECT_GT(live["generator"]["energy_j"], 150);
  EXPECT_LT(live["procedure"]["advance_mm"], 85);
  EXPECT_EQ(live["tracked"], true);

  ASSERT_EQ(shell(folder, "$ABLATE replay live/run.replay --backend cpu --out again").status, 0);
  nlohmann::json again = summary("again");
  live.erase("warnings");
  again.erase("warnings");
  EXPECT_EQ(again, live);
  EXPECT_TRUE(read_bytes(folder / "again/fields.vtu") == read_bytes(folder / "live/fields.vtu"));
}

TEST_F(TrackedRun, SaysSoIfThereIsNoTrackerOrNoAddress) {
  const std::string command =
      "$ABLATE run first-burn --backend cpu --seconds 2 --out out --tracker ";
  const ShellResult lonely = shell(folder, command + fmt::format("127.0.0.1:{}", free_port()));
  EXPECT_EQ(lonely.status, 0);
  EXPECT_THAT(summary("out")["warnings"].dump(), HasSubstr("there is no tracker at 127.0.0.1"));
  const ShellResult wrong = shell(folder, command + "localhost");
  EXPECT_EQ(wrong.status, 2);
  EXPECT_THAT(wrong.err, HasSubstr("write HOST:PORT"));
}

TEST_F(TrackedRun, TalksToDebiansExamplesInBothDirections) {
  if (!exists(Path(example("TrackerServer"))))
    GTEST_SKIP() << "openigtlink-examples is not installed";
  write_case("tracker.needle = 'Tracker'");
  const ShellResult run = shell(
      folder,
      fmt::format("timeout 120 {0} {1} 60 >/dev/null 2>&1 & server=$!; "
                  "(until timeout 120 {2} 127.0.0.1 {3} >client.txt 2>&1; grep -q Receiving "
                  "client.txt || test -e out/summary.json; do sleep 0.2; done) & client=$!; "
                  "$ABLATE run case.toml --backend cpu --seconds 8 --out out --tracker "
                  "127.0.0.1:{1} --serve {3}; "
                  "status=$?; kill $server $client; exit $status",
                  example("TrackerServer"), free_port(), example("ReceiveClient"), free_port()));
  ASSERT_EQ(run.status, 0) << run.err;
  // That server hangs up after each 100 poses, which circle through the patient.
  EXPECT_THAT(run.err, testing::Not(HasSubstr("dropped")));
  EXPECT_EQ(summary("out")["tracked"], true);
  const std::string received = read_text(folder / "client.txt", 64);
  for (const char* part : {"Receiving TRANSFORM", "Receiving IMAGE", "(512, 384, 1)", "SENSOR"})
    EXPECT_TRUE(received.find(part) != std::string::npos) << part;
}

/// A needle with a marker on its hub, over a table whose top is the plane z = 0.
class WindowTracker : public WindowTest {
 protected:
  using Motion = std::function<Transform(double)>;

  WindowTracker() { setenv("XDG_DATA_HOME", (home / "data").c_str(), 1); }

  void move_tip(Motion motion) {
    const std::scoped_lock lock(mutex);
    tip_at = std::move(motion);
  }
  void rest_tip(const Vec3& at_mm) {
    move_tip([=](double) { return Transform::from_axes(at_mm, {0, 0, -1}, {1, 0, 0}); });
    QTest::qWait(150);
  }
  void record(QWizard& wizard, const char* button, const QString& expected) {
    wizard.findChild<QPushButton*>(button)->click();
    QTest::qWait(50);
    wait_for(expected.toStdString(), [&] {
      return std::ranges::any_of(wizard.findChildren<QLabel*>(), [&](const QLabel* label) {
        return label->property("result_of") == button && label->text().contains(expected);
      });
    });
  }

  Scratch home;
  std::mutex mutex;
  Motion tip_at = [](double) { return Transform{glm::dmat3(1), {0, 0, 900}}; };
  Transform marker_from_tip{glm::dmat3(1), {0, 0, -210}};
  FakeTracker tracker{[this](double time_s) {
    const std::scoped_lock lock(mutex);
    return transform_message("NeedleToReference", tip_at(time_s) * marker_from_tip) +
           transform_message("ProbeToReference",
                             Transform::from_axes({10, 30, 80}, {1, 1, 0}, {0, 0, 1}));
  }};
};

TEST_F(WindowTracker, TheWizardCalibratesAndTheInstrumentsThenFollow) {
  open("cpu", "xcb", "case-1-central");
  press_button("begin");
  window->findChild<QAction*>("tracker")->trigger();
  QWizard& wizard = *window->findChild<QWizard*>("tracker_wizard");
  wizard.findChild<QLineEdit*>("tracker_address")
      ->setText(QString::fromStdString(tracker.address().text()));
  wizard.findChild<QPushButton*>("connect")->click();
  wait_for("poses",
           [&] { return wizard.findChild<QLabel*>("remarks")->text().contains("Receiving"); });
  wizard.next();
  move_tip([](double t) {
    return Transform{glm::mat3_cast(glm::angleAxis(0.5, Vec3(std::cos(2 * t), std::sin(2 * t), 0))),
                     {50, 50, 0}};
  });
  QTest::qWait(150);
  record(wizard, "pivot", "The tip is 210.0 mm from the marker");
  wizard.next();
  wizard.findChild<QComboBox*>("stage")->setCurrentIndex(1);
  for (const Vec3& at_mm : {Vec3(0), Vec3(0, 100, 0), Vec3(-100, 0, 0)}) {
    rest_tip(at_mm);
    record(wizard, "touch", at_mm.x < 0 ? "is registered" : "is taken");
  }
  wizard.next();
  record(wizard, "capture", "The face is 86 mm from the marker");
  EXPECT_TRUE(session().status().probes.empty());
  rest_tip({0, 0, 30});
  wizard.accept();

  wait_for_needle([](const Probe& probe) { return std::abs(probe.depth_mm() + 30) < 0.5; });
  wait_for("the transducer",
           [&] { return std::abs(session().status().ultrasound.turn_deg) < 0.1; });
  EXPECT_NEAR(session().status().ultrasound.tilt_deg, 0, 0.1);
  rest_tip({0, 0, -6});
  wait_for_needle([](const Probe& probe) { return std::abs(probe.depth_mm() - 6) < 0.5; });
  EXPECT_EQ(read_calibration().stage, Calibration::Stage::table_top);

  window->link().choose({Address{"127.0.0.1", free_port()}});
  wait_for_text("hint", "There is no tracker at");
}

}  // namespace
}  // namespace ablate::test
