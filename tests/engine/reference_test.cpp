#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "engine/io/results/summary_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using nlohmann::json;

/// Compares summary.json with the values in the file beside the scenario.
void check(Path file, const std::string& backend_name) {
  const SharedScenario scenario = open_case(file);
  const auto backend = make_backend(backend_name);
  Simulation simulation(scenario, *backend);
  const Timing timing = run_to(simulation, to_ticks(scenario->duration_s));
  const json summary = json::parse(summary_json(*scenario, *backend, assess(simulation), timing));

  const json expected = json::parse(read_text(file.replace_extension("json"))).at("values");
  ASSERT_FALSE(expected.empty());
  for (const auto& [name, wanted] : expected.items()) {
    std::string pointer = "/" + name;
    std::ranges::replace(pointer, '.', '/');
    const json& found = summary.at(json::json_pointer(pointer));
    EXPECT_NEAR(found.is_boolean() ? static_cast<double>(found.get<bool>()) : found.get<double>(),
                wanted.at("value").get<double>(), wanted.at("within").get<double>())
        << name;
  }
}

using Choice = std::tuple<std::string, std::string>;
class Reference : public testing::TestWithParam<Choice> {};

TEST_P(Reference, ComesOutAsExpected) {
  const auto& [name, backend] = GetParam();
  check(source_folder() / "tests/reference" / (name + ".toml"), backend);
}

std::string name_of(const testing::TestParamInfo<Choice>& info) {
  std::string name = std::get<0>(info.param) + "_" + std::get<1>(info.param);
  std::ranges::replace_if(name, [](char letter) { return letter == '/' || letter == '-'; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(
    Short, Reference,
    testing::Combine(testing::Values("core/damage-default", "core/damage-hills", "core/held-block",
                                     "core/hot-node-constant", "core/hot-node-varying",
                                     "core/two-layers", "core/warm-sphere",
                                     "mechanics/held-block-nonlinear",
                                     "mechanics/held-block-thermal", "mechanics/pull-37",
                                     "mechanics/pull-55", "mechanics/relax", "mechanics/shrink",
                                     "mechanics/warm-sphere-incompressible", "devices/cluster",
                                     "devices/umbrella", "devices/freezing-slab", "harm/hot-edge",
                                     "harm/touching-needles", "pulses/pair"),
                     testing::Values("cpu", "vulkan")),
    name_of);

INSTANTIATE_TEST_SUITE_P(
    Long, Reference,
    testing::Combine(testing::Values("core/needle-power", "core/needle-power-oblique",
                                     "core/needle-pulsed-bench", "core/needle-pulsed-perfused",
                                     "devices/cryo", "devices/vessel", "procedure/margin",
                                     "procedure/margin-missed", "bench/point-source", "bench/slab",
                                     "bench/slab-implicit", "harm/clamp-alone",
                                     "harm/direct-puncture", "harm/hot-bile", "harm/overtreatment",
                                     "harm/portal-vein", "harm/skin-burn",
                                     "microwave/cooled-100w-bench", "microwave/cooled-60w-perfused",
                                     "microwave/slot-10w-perfused"),
                     testing::Values("cpu", "vulkan")),
    name_of);

TEST(LongRealPatient, ComesOutAsExpected) {
  const Path file = shared_folder() / "reference/core/patient.toml";
  if (!exists(file)) GTEST_SKIP() << "needs the real livers in ../shared";
  check(file, "cpu");
}

TEST(LongBuiltInCases, Open) {
  ASSERT_FALSE(built_in_cases().empty());
  for (const BuiltInCase& each : built_in_cases())
    EXPECT_EQ(open_case(each.name)->title, each.title);
}

TEST(LongBuiltInCases, DemonstrationsRunToTheirEndAndConserveEnergy) {
  for (const BuiltInCase& each : built_in_cases()) {
    // A trainee treats these, so they demonstrate nothing by themselves.
    if (each.name.starts_with("case-") || each.name.starts_with("drill-") ||
        each.name == tutorial_case)
      continue;
    SCOPED_TRACE(each.name);
    const SharedScenario scenario = open_case(each.name);
    Trial trial(scenario, make_backend("cpu"));
    if (each.name == "first-burn") trial->apply({action::Start{{"pulsed", 200}}});
    const Outcome outcome = trial.until(scenario->duration_s);
    EXPECT_NEAR(outcome.energy_error, 0, 0.005);
    EXPECT_FALSE(outcome.status.is_stress_lagging);
    for (const auto& tumour : outcome.debrief.tumours) {
      EXPECT_GT(measured(each.name + " coverage", tumour.coverage), 0.999);
    }
  }
}

}  // namespace
}  // namespace ablate::test
