#include "engine/plan/comparison.hpp"

#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/results/summary_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/rerun.hpp"
#include "tests/support/files.hpp"
#include "tests/support/summary.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

SharedRecording recorded(const std::string& text, double seconds) {
  const Scratch folder;
  CaseSource source{"case.toml", "format = 2\n" + text};
  Trial trial(load_scenario(source), make_backend("cpu"));
  Archive archive(folder / "", source, {});
  archive.follow(*trial);
  while (trial->now() < to_ticks(seconds)) {
    trial->tick();
    archive.follow(*trial);
  }
  trial->settle();
  archive.finish(*trial);
  return parse_replay(archive.content(), "it");
}

TEST(ReplayOfEveryEnergy, RepeatsToTheBitAndKeepsTheirFields) {
  const SharedRecording recording =
      recorded(block(110) + probe("pulse-15", {-35, -7, 8}, {-35, -7, -50}) +
                   probe("pulse-15", {-35, 7, 8}, {-35, 7, -50}) +
                   probe("antenna-cooled", {0, 0, 19}, {0, 0, -50}) +
                   probe("cooled-10", {35, -7, 5}, {35, -7, -50}) +
                   probe("cooled-10", {35, 7, 5}, {35, 7, -50}) +
                   event(0, "pulse", "pair = [0, 1]; volts = 2000; count = 4") +
                   event(0.4, "start", "mode = 'microwave'; watts = 70") +
                   event(1, "start", "mode = 'power'; watts = 10; switching = 'bipolar'"),
               6);
  Trial again(recorded_scenario(*recording), make_backend("cpu"));
  const Timing timing = rerun(*recording, *again, recording->end(), [] {});
  const Outcome outcome = assess(*again);
  EXPECT_NEAR(outcome.energy_error, 0, 0.005);
  Playback playback(recording, again->scenario());
  const Snapshot end = playback.at(recording->end());
  EXPECT_EQ(end.status.log.trains, outcome.status.log.trains);
  EXPECT_EQ(end.status.log.trains.at(0).given(), 4);
  EXPECT_EQ(end.status.probes.at(3).setting.value().switching, Switching::bipolar);
  EXPECT_EQ(end.status.generator.absorbed_j, outcome.status.generator.absorbed_j);
  EXPECT_NEAR(read_at(*end.fields, {-35, 0, 0}).find(field::electric).value(),
              again.at({-35, 0, 0}).find(field::electric).value(), 2);
  EXPECT_GT(read_at(*end.fields, {4, 0, 0}).find(field::absorbed), 1);

  EXPECT_EQ(nlohmann::json::parse(
                summary_json(*again->scenario(), again->backend(), outcome, timing))["lesion"],
            nlohmann::json::parse(recording->results.value().summary)["lesion"]);
}

TEST(Comparison, GivesEachTreatmentFromTheSameMomentAtTheSamePlace) {
  const SharedRecording recording =
      recorded(block(100) + probe("cooled-20", {5, 0, 10}, {5, 0, -45}), 1);
  const Alternative microwave{"antenna-cooled", {.mode = "microwave", .watts = 60, .timer_s = 40}};
  const std::array<Alternative, 3> alternatives{
      microwave, {"pulse-20", {.mode = "pulses"}}, microwave};
  const auto results =
      compare({recording, recording->end()}, alternatives, *make_backend("cpu"), [](double) {});
  EXPECT_EQ(results[0].fields->damage, results[2].fields->damage);
  EXPECT_NEAR(results[0].energy_j, 2400, 1e-6);
  EXPECT_EQ(results[1].status.probes.size(), 2);
  EXPECT_LT(glm::distance(results[0].status.probes.at(0).probe.tip_mm(), Vec3(5, 0, 19)), 1e-9);
  EXPECT_LT(glm::distance(results[1].debrief.zones.at(0).centre_mm, Vec3(5, 0, 0)), 0.5);
}

TEST(Comparison, AsksForAProbe) {
  const std::array<Alternative, 1> one{{{"cooled-20", {.watts = 50, .timer_s = 1}}}};
  const SharedRecording recording = recorded(block(40), 0.2);
  EXPECT_THAT(
      [&] { static_cast<void>(compare({recording, 0}, one, *make_backend("cpu"), [](double) {})); },
      testing::ThrowsMessage<InputError>(HasSubstr("no probe is in")));
}

TEST(PlanOfAKind, UsesThatKindAndKeepsOutOfANoTouchTumour) {
  const std::string tumour =
      block(110) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 12\n";
  const SharedScenario plain = latest_scenario_of(tumour);
  EXPECT_THAT(sketch_plan(limited_to(*plain, "microwave")).text(), HasSubstr("Cooled antenna"));
  EXPECT_THAT(sketch_plan(limited_to(*plain, "pulses")).text(), HasSubstr("in parallel"));
  EXPECT_THAT(sketch_plan(*open_case("case-11-hilum")).text(), HasSubstr("Pulse needle"));

  const Itinerary round = sketch_plan(
      *latest_scenario_of(tumour + "[[objective]]\nmeasure = 'no-touch'\nrequired = true\n"));
  EXPECT_THAT(round.text(), HasSubstr("bipolar"));
  for (const Rod& path : round.needles) EXPECT_GT(path.distance({}), 7);
}

}  // namespace
}  // namespace ablate::test
