#include "engine/link/link.hpp"

#include <atomic>
#include <glm/gtc/quaternion.hpp>

#include "engine/base/error.hpp"
#include "tests/support/bedside_fixture.hpp"
#include "tests/support/fake_tracker.hpp"
#include "tests/support/files.hpp"
#include "tests/support/timeout.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::size_t header_bytes = 58;

Transform some_pose() {
  return Transform::from_axes({12, -340, 56}, {1, 2, -2}, {0, 1, 0});
}

std::string big_endian(std::uint64_t value, int bytes) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes));
  return text;
}

/// Returns a message without a checksum, packed by hand.
std::string message_of(int version, std::string type, const std::string& body,
                       std::optional<std::uint64_t> claimed = {}) {
  std::string name = "Tool";
  type.resize(12);
  name.resize(20);
  return big_endian(version, 2) + type + name + big_endian(0, 8) +
         big_endian(claimed.value_or(body.size()), 8) + big_endian(0, 8) + body;
}

std::string matrix_bytes() {
  return transform_message("Tool", some_pose()).substr(header_bytes);
}

std::string with_status(const std::string& status) {
  const std::string key = "TransformStatus";
  const std::string index = big_endian(1, 2) + big_endian(key.size(), 2) + big_endian(3, 2) +
                            big_endian(status.size(), 4);
  return message_of(2, "TRANSFORM",
                    big_endian(12, 2) + big_endian(index.size(), 2) +
                        big_endian(key.size() + status.size(), 4) + big_endian(7, 4) +
                        matrix_bytes() + index + key + status);
}

void wait_until(const std::function<bool()>& holds) {
  for (const Stopwatch watch; !holds(); std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
    if (watch.milliseconds() > timeout_ms()) throw std::runtime_error("waited in vain");
  }
}

TEST(PoseReader, ReadsEachKindOfMessageHoweverItIsSplit) {
  std::string element = "Tool";
  element.resize(22);
  std::string position;
  const glm::dquat turn = glm::quat_cast(some_pose().rotation);
  for (const double value : {12.0, -340.0, 56.0, turn.x, turn.y, turn.z, turn.w})
    position += big_endian(std::bit_cast<std::uint32_t>(static_cast<float>(value)), 4);
  const std::string stream =
      transform_message("Tool", some_pose()) + message_of(1, "STATUS", "fine") + with_status("OK") +
      with_status("MISSING") +
      message_of(1, "TDATA", element + matrix_bytes() + element + matrix_bytes()) +
      message_of(1, "POSITION", position);
  for (const std::size_t piece : {1, 7, 59, 1000}) {
    PoseReader reader;
    int count = 0;
    for (std::size_t at = 0; at < stream.size(); at += piece) {
      for (const auto& [name, pose] : reader.read(stream.substr(at, piece))) {
        EXPECT_EQ(name, "Tool");
        EXPECT_LT(pose.distance_mm(some_pose()), 1e-3);
        ++count;
      }
    }
    EXPECT_EQ(count, 5) << piece;
    EXPECT_EQ(reader.dropped(), 0);
  }
}

TEST(PoseReader, DropsABadMessageAndReadsTheNext) {
  const std::string good = transform_message("Tool", some_pose());
  std::string flipped = good;
  flipped[90] ^= 1;
  Transform scaled = some_pose();
  scaled.rotation *= 2.0;
  const std::array bad{flipped,
                       good.substr(0, 70),
                       transform_message("Tool", scaled),
                       transform_message("Tool", {glm::dmat3(1), Vec3(std::nan(""))}),
                       transform_message("Tool", {glm::dmat3(-1), {}}),
                       message_of(1, "TRANSFORM", "short"),
                       message_of(1, "TRANSFORM", "", 1ULL << 62),
                       message_of(1, "TRANSFORM", "", 9000),
                       message_of(1, "TRANSFORM", std::string(3 << 20, 'x')),
                       message_of(2, "TRANSFORM", big_endian(12, 2) + std::string(58, '\xff'))};
  for (const std::string& bytes : bad) {
    PoseReader reader;
    EXPECT_EQ(reader.read(bytes + good).size(), 1) << &bytes - bad.data();
    EXPECT_EQ(reader.dropped(), 1) << &bytes - bad.data();
  }
  Random random(1);
  std::string noise(100'000, 0);
  for (char& byte : noise) byte = static_cast<char>(random.bits() % 4);
  EXPECT_EQ(PoseReader().read(message_of(1, "IMAGE", noise, 1ULL << 40) + good).size(), 1);
}

TEST(Address, NeedsAPortAndIsOnLoopbackUnlessToldOtherwise) {
  EXPECT_EQ(Address::parse("18945", LinkChoice::loopback).text(), "127.0.0.1:18945");
  EXPECT_EQ(Address::parse("[::1]:7").host, "::1");
  for (const char* text :
       {"18944", "host", "host:", ":1", "host:0", "host:65536", "host:1x", "host:-1"})
    EXPECT_THROW(static_cast<void>(Address::parse(text)), InputError) << text;
}

class Tracking : public BedsideTest {
 protected:
  /// Returns the poses of a marker whose needle rests with its tip at one point.
  std::vector<Transform> swung(const std::function<glm::dquat(double)>& turn) {
    std::vector<Transform> poses(200);
    for (std::size_t step = 0; step < poses.size(); ++step) {
      const Transform tip{glm::mat3_cast(turn(0.05 * static_cast<double>(step))), {40, -20, 300}};
      poses[step] = tip * marker_offset.inverse();
      poses[step].origin_mm += random.jitter(0.4);
    }
    return poses;
  }

  Random random{1};
  Transform marker_offset = Transform::from_axes({25, 4, 180}, {0.02, -0.03, 1}, {1, 0, 0});
};

TEST_F(Tracking, PivotingAndSpinningFindTheTipAndTheShaft) {
  const auto circle = [](double t) {
    return glm::angleAxis(0.45, Vec3(std::cos(t), std::sin(t), 0));
  };
  const auto spin = [](double t) { return glm::angleAxis(1.5 * std::sin(t), Vec3(0, 0, 1)); };
  const Fit pivot = calibrate_pivot(swung(circle));
  EXPECT_LT(
      measured("tip's error", glm::distance(pivot.transform.origin_mm, marker_offset.origin_mm)),
      0.3);
  EXPECT_NEAR(pivot.error_mm, 0.4, 0.1);
  EXPECT_LT(glm::distance(calibrate_spin(pivot.transform, swung(spin)).z(), marker_offset.z()),
            0.002);

  EXPECT_THAT([&] { static_cast<void>(calibrate_pivot(swung(spin))); },
              ThrowsMessage<InputError>(HasSubstr("not swung enough")));
  EXPECT_THROW(static_cast<void>(calibrate_spin(pivot.transform, swung(circle))), InputError);
  std::vector<Transform> slipped = swung(circle);
  for (Transform& pose : std::span(slipped).first(70)) pose.origin_mm.x += 10;
  EXPECT_THAT([&] { static_cast<void>(calibrate_pivot(slipped)); },
              ThrowsMessage<InputError>(HasSubstr("wandered")));
}

TEST_F(Tracking, APhantomOrATableTopIsRegisteredAndKept) {
  const Body::Landmarks marks = anatomy().body.landmarks.value();
  const auto [left_mm, right_mm] =
      std::ranges::minmax(marks.nipples_mm, {}, [](const Vec3& at) { return at.x; });
  Calibration calibration{.needle = marker_offset, .stage = Calibration::Stage::phantom};
  for (const Vec3& at_mm : {marks.xiphoid_mm, marks.navel_mm, right_mm, left_mm})
    calibration.touched_mm.push_back(some_pose()(at_mm));
  const Scratch folder;
  write_calibration(calibration, folder / "tracker.toml");
  calibration = read_calibration(folder / "tracker.toml");
  EXPECT_LT(calibration.needle.distance_mm(marker_offset), 1e-3);
  EXPECT_LT(register_stage(calibration, *scenario).transform.distance_mm(some_pose().inverse()),
            1e-3);
  const Vec3 from_front = some_pose().rotation * Vec3(0, -1, 0);
  require_touched_from_outside(calibration, *scenario, from_front);
  std::swap(calibration.touched_mm[2], calibration.touched_mm[3]);
  EXPECT_THROW(require_touched_from_outside(calibration, *scenario, from_front), InputError);
  std::swap(calibration.touched_mm[0], calibration.touched_mm[1]);
  EXPECT_THROW(static_cast<void>(register_stage(calibration, *scenario)), InputError);

  // Seen from above, the head is at +y and the patient's right at -x.
  calibration = {.stage = Calibration::Stage::table_top,
                 .touched_mm = {{5, 5, 0}, {5, 105, 0}, {-95, 15, 0}}};
  const Transform to_table = register_stage(calibration, *scenario).transform;
  EXPECT_LT(glm::distance(to_table({5, 5, 0}),
                          anatomy().body.project_to_skin(scenario->ultrasound.at_mm)),
            0.01);
  EXPECT_TRUE(anatomy().organ->contains(to_table({5, 5, -60})));
  EXPECT_GT(to_table.rotation[1].z, 0.95);
  calibration.touched_mm[2] = {6, 60, 0};
  EXPECT_THAT([&] { static_cast<void>(register_stage(calibration, *scenario)); },
              ThrowsMessage<InputError>(HasSubstr("in a line")));
}

TEST_F(Tracking, JitterMovesNoNeedleAndHoldsUpNoMesh) {
  Trial trial(scenario, make_backend("cpu"));
  const auto track = [&](double seconds, const std::function<Vec3(double)>& tip_at) {
    for (Tick tick = 0; tick < to_ticks(seconds); ++tick) {
      const Transform pose = jittered(random, tip_at(to_seconds(tick)), axis());
      trial->apply({action::Pose{.tip_mm = pose.origin_mm, .axis = pose.z()}});
      trial->tick();
    }
  };
  const auto at_rest = [&](double) { return tip_mm; };
  trial->apply({action::Breath{}});
  track(5, [&](double t) { return tip_mm - (100 - 20 * t) * axis(); });
  track(6, at_rest);
  const Logbook log = trial->status().log;
  const Applicators placed = trial->solvers().host().applicators;
  ASSERT_FALSE(placed.at(0).rods.empty()) << "the mesh has not followed the needle";
  const SharedMesh mesh = trial->solvers().host().grid->mesh;
  trial->apply({action::Start{{.mode = "power", .watts = 20}}});
  track(30, at_rest);
  EXPECT_TRUE(trial->solvers().host().applicators == placed);
  EXPECT_EQ(trial->solvers().host().grid->mesh, mesh);
  EXPECT_EQ(trial->status().log.swept_mm2, log.swept_mm2);
  EXPECT_LT(measured("swept", log.swept_mm2), 100);
  EXPECT_EQ(log.skin_punctures_s.size(), 1);
}

TEST_F(Tracking, ANeedleThatWasRemovedStaysOutUntilTheRealOneHasLeft) {
  hold_breath();
  hold_on_line(tip_mm, axis());
  move_to_depth(50);
  give(action::Remove{});
  move_to_depth(55);
  EXPECT_FALSE(bedside.instruments().slots().at(0));
  move_to_depth(-20);
  move_to_depth(30);
  move_to_depth(-20);
  move_to_depth(-30);
  EXPECT_LT(glm::distance(held().probe.tip_mm(), line.at(-30)), 1e-6);
  EXPECT_EQ(bedside.log().skin_punctures_s.size(), 2);
}

TEST_F(Tracking, ALostOrLateTrackerSaysSoAndIsFoundAgain) {
  std::atomic<bool> sends = true;
  const auto script = [&](double) {
    return sends ? transform_message("NeedleToReference", some_pose()) : "";
  };
  std::optional<FakeTracker> tracker(std::in_place, script);
  const Address address = tracker->address();
  Link link({address});
  link.open(scenario, {});
  const auto follows = [&] {
    return !link.take_commands("cooled-30").empty() && link.problem().empty();
  };
  const auto says = [&](const char* part) {
    wait_until([&] { return link.problem().find(part) != std::string::npos; });
  };
  wait_until(follows);
  sends = false;
  says("poses of the needle are late");
  EXPECT_TRUE(link.take_commands("cooled-30").empty());
  sends = true;
  wait_until(follows);
  tracker.reset();
  says("is lost");
  tracker.emplace(script, address.port);
  wait_until(follows);

  link.open(first_case("tracker.needle = 'Stylus'"), {});
  says("sends NeedleToReference, but not Stylus");
}

TEST_F(Tracking, TheForceLoopFeelsTheCapsuleGiveWayBetweenTicks) {
  Trial trial(scenario, make_backend("cpu"));
  trial->apply({action::Breath{}});
  const Ray way{anatomy().body.skin_along({tip_mm, axis()}).value(), axis()};
  LocalForce local;
  std::optional<Surroundings> tissue;
  FeltForce greatest;
  double largest_rise_n = 0;
  FeltForce before;
  for (int ms = 0; ms < 7000; ++ms) {
    const Ray pose{way.at(-5 + 0.01 * ms), axis()};
    if (ms % 40 == 0) {
      trial->apply({action::Pose{.tip_mm = pose.origin, .axis = pose.direction}});
      trial->tick();
      tissue.emplace(trial->status().probes.at(0), scenario->problem);
    }
    const FeltForce felt = local.step(tissue.value(), pose, ForceLoop::period_s);
    largest_rise_n =
        std::max(largest_rise_n, glm::length(felt.total_n) - glm::length(before.total_n));
    if (anatomy().organ->contains(pose.origin))
      greatest.capsule_n = std::max(greatest.capsule_n, felt.capsule_n);
    before = felt;
  }
  EXPECT_NEAR(measured("capsule", greatest.capsule_n), 1.4, 0.15);
  EXPECT_NEAR(measured("cutting", before.cutting_n + before.capsule_n), 0.3, 0.3);
  EXPECT_GT(measured("friction", before.friction_n), 1.5);
  EXPECT_NEAR(-glm::dot(before.total_n, axis()), trial->status().probes.at(0).force_n, 0.3);
  EXPECT_LT(measured("largest rise in a millisecond", largest_rise_n), 0.25);

  // A hand that turns the tip towards the head moves the hub to the feet, and is pushed back.
  const Ray levered{way.at(65), glm::normalize(axis() + Vec3(0, 0, 0.1))};
  for (int ms = 0; ms < 50; ++ms) before = local.step(tissue.value(), levered, ForceLoop::period_s);
  EXPECT_GT(lateral(before.total_n, axis()).z, 0.3);
}

}  // namespace
}  // namespace ablate::test
