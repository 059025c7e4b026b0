#include <gmock/gmock.h>

#include "engine/fields/kill.hpp"
#include "tests/support/trial.hpp"

// How far a 5 mm vein indents zones of about the same width.
namespace ablate::test {
namespace {

struct Indentation {
  double width_mm = 0;    ///< Of the zone without the vein, on the line through it.
  double lost_share = 0;  ///< Of the liver within 4 mm of the vein's wall that died without it.
  double lost_mm = 0;     ///< Of the zone's reach, on the line that passes 1.5 mm beside the wall.
};

/// The probes lie along z, and the vein runs beside them, with its axis 8 mm from the zone's.
Indentation indentation_of(const std::string& treatment, double duration_s) {
  const auto zone_in = [&](const std::string& vessel) {
    Trial trial(latest_scenario_of(block(110) + vessel + treatment + event(duration_s, "finish")),
                make_backend("cpu"));
    const auto fields = trial.until(duration_s).fields;
    std::vector<float> level = lesion_level(*fields);
    return [fields, level = std::move(level)](const Vec3& at_mm) {
      return fields->mesh->locator.locate(at_mm).sample(level) >= 0;
    };
  };
  const auto alone = zone_in("");
  const auto beside = zone_in(
      "[[anatomy.vessel]]\nfrom_mm = [0, 8, -55]\nto_mm = [0, 8, 55]\nradius_mm = 2.5\nspeed_m_s "
      "= 0.15\n");
  const auto reach_mm = [](const auto& is_dead, double x_mm) {
    double y_mm = 0;
    while (is_dead({x_mm, y_mm, 0})) y_mm += 0.05;
    return y_mm;
  };
  double before = 0;
  double after = 0;
  const VoxelGrid near = VoxelGrid::filling({{-7, 1, -8}, {7, 15, 8}}, 0.4);
  for (std::size_t index = 0; index < near.count(); ++index) {
    const Vec3 at_mm = near.position_mm(near.place(index));
    // The mesh does not resolve the first half millimetre.
    const double gap_mm = std::hypot(at_mm.x, at_mm.y - 8) - 2.5;
    if (gap_mm < 0.5 || gap_mm > 4 || !alone(at_mm)) continue;
    before += 1;
    after += beside(at_mm) ? 1 : 0;
  }
  return {2 * reach_mm(alone, 0), 1 - after / before, reach_mm(alone, 4) - reach_mm(beside, 4)};
}

Indentation reported(const std::string& kind, const Indentation& found) {
  measured(kind + " width", found.width_mm);
  measured(kind + " share lost", found.lost_share);
  measured(kind + " mm lost", found.lost_mm);
  return found;
}

TEST(LongHeatSink, IndentsMicrowaveLessThanRfAndPulsesHardlyAtAll) {
  const Indentation rf = reported("RF", indentation_of(probe("cooled-30", {0, 0, 15}, {0, 0, -50}) +
                                                           event(0, "start", "mode = 'pulsed'"),
                                                       720));
  const auto microwave = [](int watts, double seconds) {
    return reported(
        fmt::format("{} W", watts),
        indentation_of(probe("antenna-cooled", {0, 0, 19}, {0, 0, -50}) +
                           event(0, "start", fmt::format("mode = 'microwave'; watts = {}", watts)),
                       seconds));
  };
  const Indentation slow = microwave(60, 140);
  const Indentation fast = microwave(100, 70);
  std::string needles;
  for (const Vec3& at_mm : {Vec3(-6, -5, 0), {6, -5, 0}, {6, 5, 0}, {-6, 5, 0}})
    needles += probe("pulse-20", at_mm + Vec3(0, 0, 10), at_mm - Vec3(0, 0, 50));
  const Indentation pulses =
      reported("pulses", indentation_of(needles + event(0, "start", "mode = 'pulses'"), 520));
  for (const Indentation& each : {slow, fast, pulses}) EXPECT_NEAR(each.width_mm, rf.width_mm, 1);
  EXPECT_LT(slow.lost_share, rf.lost_share - 0.05);
  EXPECT_LT(slow.lost_mm, rf.lost_mm - 0.5);
  EXPECT_LT(fast.lost_share, slow.lost_share);
  EXPECT_LT(fast.lost_mm, slow.lost_mm);
  EXPECT_LT(std::abs(pulses.lost_mm), 0.5);
  EXPECT_LT(pulses.lost_share, 0.25 * rf.lost_share);
}

}  // namespace
}  // namespace ablate::test
