// Variations of the tissue: samples, an exam's hidden draw, a cautious plan, and the probes'
// charts.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "engine/base/error.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/planner.hpp"
#include "engine/plan/zone_chart.hpp"
#include "engine/procedure/samples.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

/// A burn whose margin is just about what is asked for.
std::string marginal_burn() {
  return "duration_s = 100\nobjective = [{ measure = 'margin', mark = 2 }]\n" + block(56) +
         "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n" +
         probe("cooled-10", {0, 0, 5}, {0, 0, -60}) +
         event(0, "start", "mode = 'power'; watts = 13; timer_s = 80");
}

TEST(Variations, CoverEachPropertysRangeEvenly) {
  const std::vector<Variation> all = draw_variations(1000, 3);
  double sum = 0;
  double squares = 0;
  double products = 0;
  for (const Variation& each : all) {
    sum += std::log(each.perfusion);
    squares += std::pow(std::log(each.perfusion), 2);
    products += std::log(each.perfusion) * std::log(each.death_rate);
  }
  const Variation one_sd = Variation::at(1, 1, 1);
  EXPECT_NEAR(sum, 0, 1e-6);
  EXPECT_NEAR(std::sqrt(squares / 1000), std::log(one_sd.perfusion), 0.005);
  EXPECT_NEAR(products / 1000 / std::log(one_sd.perfusion) / std::log(one_sd.death_rate), 0, 0.1);
  EXPECT_NE(draw_variations(5, 3), draw_variations(5, 4));
}

TEST(Samples, SurroundTheTypicalZoneAndRepeatExactlyOnAnyThreads) {
  const Scratch folder;
  static_cast<void>(folder.write("case.toml", "format = 2\n" + marginal_burn()));
  const auto run = [&](const std::string& options) {
    const ShellResult result =
        shell(folder, "$ABLATE run case.toml --backend cpu --out out --samples 6 " + options);
    EXPECT_THAT(result.out, HasSubstr("In 6 variations of the tissue")) << result.err;
    return nlohmann::json::parse(read_text(folder / "out/summary.json"));
  };
  const nlohmann::json summary = run("--threads 2");
  const nlohmann::json& found = summary["uncertainty"];
  EXPECT_EQ(found["samples"], 6);
  EXPECT_LT(found["volume_ml"]["p10"], summary["lesion"]["volume_ml"]);
  EXPECT_GT(found["volume_ml"]["p90"], summary["lesion"]["volume_ml"]);
  EXPECT_EQ(found["tumours"][0]["covered"], 1);
  EXPECT_THAT(found["tumours"][0]["margin_met"].get<double>(),
              testing::AllOf(testing::Gt(0), testing::Lt(1)))
      << summary["tumours"];
  EXPECT_THAT(read_bytes(folder / "out/fields.vtu"), HasSubstr("kill_probability"));
  EXPECT_EQ(run("--threads 1")["uncertainty"], found);
  EXPECT_NE(run("--seed 5")["uncertainty"], found);
  EXPECT_EQ(shell(folder, "$ABLATE run case.toml --out out --samples 0").status, 2);
}

TEST(Samples, OfOneTypicalTissueRepeatTheJournalsRun) {
  Trial trial(latest_scenario_of(marginal_burn()), make_backend("cpu"));
  trial.until(30);
  trial->apply({action::Advance{3, 10}});
  trial.until(50);
  trial->apply({action::Finish{}});
  const Outcome outcome = assess(*trial);
  const Samples one =
      simulate_samples(Treatment::repeated(*trial->scenario(), trial->journal(), trial->now()),
                       *outcome.fields->mesh, 1, 0, [](double) {});
  EXPECT_NEAR(one.uncertainty.p50_ml / outcome.lesion.volume_ml, 1, 1e-4);
  const std::vector<float> level = lesion_level(*outcome.fields);
  EXPECT_EQ(std::ranges::count(one.kill_probability, 1.0F),
            std::ranges::count_if(level, [](float each) { return each >= 0; }));
}

TEST(Samples, CanBeCancelled) {
  const Treatment endless = Treatment::scripted(latest_scenario_of(marginal_burn()), to_ticks(1e4));
  EXPECT_THROW(
      static_cast<void>(simulate_samples(endless, {}, 1000, 0, [](double) { throw Cancelled(); })),
      Cancelled);
}

TEST(HiddenDraw, FollowsTheSeedInAnExamOnly) {
  const auto perfusion = [](const std::string& heading, std::uint32_t seed, bool is_begun = false) {
    CaseSource source{
        .file = "case", .text = heading + "\n" + block(30), .seed = seed, .draws_tissue = is_begun};
    return load_scenario(source)->problem.tissues[0].perfusion_kg_m3_s;
  };
  const double typical = perfusion("format = 2", 1);
  const std::string exam = "format = 2\nexam = true";
  EXPECT_EQ(perfusion("format = 2", 2), typical);
  EXPECT_EQ(perfusion("format = 1\nexam = true", 2), typical);
  EXPECT_NE(perfusion(exam, 1), perfusion(exam, 2));
  EXPECT_EQ(perfusion("format = 2", 2, true), perfusion(exam, 2));
  for (std::uint32_t seed = 0; seed < 20; ++seed)
    EXPECT_LT(std::abs(std::log(perfusion(exam, seed) / typical)), 0.6);
}

/// The usual electrode only just gives this tumour its margin.
TEST(SweepPlanner, CanAimForAChance) {
  const CaseSource source{"case",
                          "format = 2\n" + block(100) +
                              "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 18\n"};
  const Plan usual = make_plan(source, *make_backend("cpu"));
  const Plan sure =
      make_plan(source, *make_backend("cpu"), ignore_progress, [](double) {}, {.chance = 0.9});
  EXPECT_GE(sure.debrief.uncertainty.value().tumours.at(0).margin_met, 0.9);
  const auto chance_of = [](CaseSource planned) {
    const SharedScenario scenario = load_scenario(planned);
    const Treatment treatment = Treatment::scripted(scenario, to_ticks(scenario->duration_s));
    return simulate_samples(treatment, {}, 20, 7, [](double) {})
        .uncertainty.tumours.at(0)
        .margin_met;
  };
  EXPECT_GE(measured("cautious", chance_of(sure.source.value())), 0.9);
  EXPECT_LT(measured("usual", chance_of(usual.source.value())), 0.9);
}

TEST(ZoneChart, IsStoredForEachBuiltInProbeAndGrowsWithTime) {
  for (ProbeModel model : load_probe_models({})) {
    const ZoneChart chart = stored_chart(model, LawSet::calibrated).value();
    if (chart.is_of_pair()) {
      EXPECT_TRUE(std::ranges::is_sorted(chart.rows.front().zones, {}, &Extent::volume_ml));
      EXPECT_EQ(size_text(chart.rows.back().zones.back()), "–");
      continue;
    }
    for (const ZoneChart::Row& row : chart.rows)
      EXPECT_TRUE(std::ranges::is_sorted(row.zones, {}, &Extent::volume_ml)) << model.name;
    const ZoneChart::Row& last = chart.rows.back();
    EXPECT_DOUBLE_EQ(chart.expected(last.watts, 4.5).value().short_axis_mm,
                     (last.zones[0].short_axis_mm + last.zones[1].short_axis_mm) / 2);
    EXPECT_FALSE(chart.expected(last.watts, 20));
    EXPECT_FALSE(stored_chart(model, LawSet::classic));
    model.active_mm += 1;
    EXPECT_FALSE(stored_chart(model, LawSet::calibrated));
  }
}

TEST(ZoneChart, AgreesWithABurnThatIsSimulatedNow) {
  const Outcome outcome =
      Trial(latest_scenario_of(block(120) + probe("cooled-20", {0, 2.8, 9.6}, {0, -14, -48}) +
                               event(0, "start", "mode = 'pulsed'; watts = 60") +
                               event(180, "finish")),
            make_backend("cpu"))
          .until(180);
  const ZoneChart chart =
      stored_chart(outcome.status.probes.at(0).probe.model, LawSet::calibrated).value();
  EXPECT_NEAR(chart.expected(60, 3).value().volume_ml / outcome.lesion.volume_ml, 1, 0.03)
      << "the laws have changed; run ./dev charts";
}

TEST(Variations, AreUncorrelatedForEverySeed) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    glm::dmat3 moments(0);
    for (const Variation& each : draw_variations(20, seed)) {
      const Vec3 logs = glm::log(Vec3(each.perfusion, each.sigma, each.death_rate));
      moments += glm::outerProduct(logs, logs);
    }
    for (int one = 0; one < 3; ++one) {
      const int other = (one + 1) % 3;
      EXPECT_LT(std::abs(moments[one][other]),
                0.08 * std::sqrt(moments[one][one] * moments[other][other]));
    }
  }
}

}  // namespace
}  // namespace ablate::test
