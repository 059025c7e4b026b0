// The vessel close-up on the command line and in the window.
#include <QMenu>
#include <nlohmann/json.hpp>

#include "app/flow/film_player.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

TEST(CloseUpCommands, WriteResultsAndAVideo) {
  const Scratch folder;
  const ShellResult run = shell(folder, R"(
      $ABLATE run vessel-cool-layer --out out &&
      $ABLATE export vessel-cool-layer --video v.mp4 --size 321x200 && ls out)");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("fields.vtu\nsummary.json\ntrace.csv\nview.png\n"));
  EXPECT_GT(nlohmann::json::parse(read_text(folder / "out/summary.json"))["flow"]["living_mm"],
            0.5);
  EXPECT_GT(file_size(folder / "v.mp4"), 5000);
  EXPECT_THAT(shell(folder, "$ABLATE export vessel-pulse --report r.pdf").err,
              HasSubstr("takes only"));
}

TEST(CloseUpCommands, LeaveNoPictureOfAFlowThatFails) {
  const Scratch folder;
  static_cast<void>(folder.write(
      "jet.toml",
      "format = 2\n[flow]\nradius_mm = 2.5\nlength_mm = 40\nspeed_m_s = 0.15\nwaist = 0.5"));
  const ShellResult run = shell(folder, "$ABLATE run jet.toml --out out");
  EXPECT_NE(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("jet.toml: an eddy reaches the outlet"));
  EXPECT_FALSE(exists(folder / "out/view.png"));
}

class WindowCloseUp : public WindowTest {
 protected:
  app::FilmPlayer& player() {
    return *static_cast<app::FilmPlayer*>(window->findChild<QWidget*>("film_player"));
  }
};

TEST_F(WindowCloseUp, OpensOnAClickedVesselAndRefusesTurbulence) {
  open("cpu", "xcb", "case-2-vein-solution");
  const VesselTrees& tubes = session().scenario().problem.vessels;
  const Rod rod = std::ranges::max(tubes, {}, [](const Tube& tube) { return tube.rod.radius; }).rod;
  session().view().cut.kind = gpu::CutChoice::Kind::none;
  session().view().camera.target_mm = (rod.from + rod.to) / 2.0;
  const QPoint place = place_of(session().view().camera.target_mm);
  drag(place, place, Qt::RightButton);
  auto* menu = window->findChild<QMenu*>("close_up_menu");
  ASSERT_NE(menu, nullptr);
  const std::string heading = menu->actions().at(0)->text().toStdString();
  menu->actions().at(1)->trigger();
  menu->close();
  wait_for("the lesson", [&] { return player().is_complete(); });
  EXPECT_THAT(heading, HasSubstr(fmt::format("{:.1f} mm", 2 * player().film().vessel.radius_mm)));

  window->findChild<QDoubleSpinBox*>("close_up_width")->setValue(20);
  window->findChild<QDoubleSpinBox*>("close_up_speed")->setValue(90);
  EXPECT_EQ(text_of("close_up_state"), "Not solved");
  EXPECT_THAT(player().film().frames, testing::IsEmpty());
}

}  // namespace
}  // namespace ablate::test
