#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/base/random.hpp"
#include "engine/io/mesh/readers.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/replay/source_record.hpp"
#include "tests/support/files.hpp"
#include "tests/support/meshes.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr const char* inert = "tissue.liver = { perfusion_kg_m3_s = 0, metabolic_w_m3 = 0 }\n";

SharedScenario on_mesh(const std::string& name, const std::string& mesh, const std::string& text) {
  const Scratch folder;
  static_cast<void>(folder.write(name, mesh));
  return open_case(
      folder.write("a.toml", fmt::format("format = 1\nanatomy.mesh = '{}'\n{}", name, text)));
}

double stored_j(Trial& trial) {
  return trial->solvers().ledger().stored_j;
}

TEST(Bench, GivesGroupsTheirTissuesSourcesAndBoundaries) {
  const std::string start = std::string(inert) +
                            "tissue.tumour = { perfusion_kg_m3_s = 0, metabolic_w_m3 = 0 "
                            "}\nanatomy.tissues.CORE = 'tumour'\n";
  Trial heated(on_mesh("a.msh", gmsh_4,
                       start + "source = [{ group = 'core', watts_m3 = 1e5 }]\nboundary = [{ where "
                               "= 'floor', flux_w_m2 = 2000 }]"),
               make_backend("cpu"));
  const Outcome outcome = heated.until(10);
  EXPECT_NEAR(stored_j(heated), 10 * (0.1 + 0.2), 1e-3);
  EXPECT_NEAR(outcome.tissue_ml.at("tumour"), 1, 1e-9);
  EXPECT_NEAR(outcome.tissue_ml.at("liver"), 2, 1e-9);
  EXPECT_NEAR(outcome.debrief.tumours.at(0).volume_ml, 1, 0.02);

  Trial held(on_mesh("a.mtm", mtm, "boundary = [{ where = 'boundary', temperature_c = 50 }]"),
             make_backend("cpu"));
  EXPECT_NEAR(held.at({1, 1, 0}).temperature_c(), 50, 1e-4);
  EXPECT_NEAR(held.at({0, 0, 30}).temperature_c(), 37, 1e-4);
}

TEST(Bench, RefusesPlacesThatAreNotOnTheMesh) {
  const auto expect_refusal = [](const std::string& text, const char* cause) {
    EXPECT_THAT([&] { on_mesh("a.msh", gmsh_4, text); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  expect_refusal("sensor = [{ name = 'a', at_mm = [10, 20, 0] }]", "outside the mesh");
  expect_refusal("boundary = [{ where = 'x+', flux_w_m2 = 1 }]", "no face");
  expect_refusal("boundary = [{ where = 'flor', flux_w_m2 = 1 }]", "did you mean \"floor\"");
  expect_refusal("boundary = [{ where = 'all', slide_mm = 1 }]", "right angles");
  expect_refusal("boundary = [{ where = 'all', emissivity = 1 }]", "ambient_c");
  expect_refusal("source = [{ group = 'floor', watts_m3 = 1 }]", "no volume");
  expect_refusal("anatomy.tissues.floor = 'fat'", "no tetrahedra");
}

TEST(Bench, AMeshTravelsInAReplay) {
  const Scratch folder;
  CaseSource source = find_case(folder.write("a.inp", abaqus));
  static_cast<void>(load_scenario(source));
  CaseSource sealed = source_from(source_record(source));
  EXPECT_EQ(load_scenario(sealed)->problem.anatomy.mesh->groups.size(), 3);
}

TEST(Bench, AGivenMeshBehavesAsTheSameGrid) {
  const std::string rest = std::string(inert) +
                           "boundary = [{ where = 'z+', slide_mm = 0.5, temperature_c = 45 }, { "
                           "where = 'x-', free = true }]\n" +
                           probe("cooled-10", {1, 1, 5}) +
                           event(0, "start", "mode = 'power'; watts = 8");
  Trial grid("anatomy = { block_mm = [24, 24, 24], cells = [12, 12, 12] }\n" + rest);
  Trial given(on_mesh("a.mtm", mtm_text(as_imported(*grid->solvers().fields()->mesh), "a"), rest),
              make_backend("cpu"));
  EXPECT_NEAR(given.until(10).peak_c, grid.until(10).peak_c, 0.1);
  EXPECT_NEAR(given.at({4, 4, 4}).mechanics.displacement_mm.z,
              grid.at({4, 4, 4}).mechanics.displacement_mm.z, 0.005);
}

TEST(Bench, ABadlyShapedMeshStaysStable) {
  TetMesh mesh =
      grid_mesh({Vec3(-3), Vec3(3)}, {10, 10, 10}, [](const Vec3&) { return TissueId{}; });
  Random random(3);
  for (std::size_t tet = 0; tet < mesh.tets.size();
       tet += 97) {  // A corner goes almost into its opposite face.
    const Tet& corners = mesh.tets[tet];
    const Vec3 middle =
        (mesh.nodes_mm[corners[0]] + mesh.nodes_mm[corners[2]] + mesh.nodes_mm[corners[3]]) / 3.0;
    const Vec3 before = std::exchange(
        mesh.nodes_mm[corners[1]],
        glm::mix(middle, mesh.nodes_mm[corners[1]], std::pow(10, random.between(-4, -1))));
    if (std::ranges::any_of(mesh.tets,
                            [&](const Tet& each) { return tet_volume_mm3(mesh, each) <= 0; }))
      mesh.nodes_mm[corners[1]] = before;
  }
  for (const char* solver : {"theta = 0", "theta = 1", "conduction = 'alpha'"}) {
    Trial trial(
        on_mesh("a.mtm", mtm_text(as_imported(mesh), "a"),
                fmt::format("boundary = [{{ where = 'x-', temperature_c = 90 }}]\n[solver]\n{}",
                            solver)),
        make_backend("cpu"));
    const Outcome outcome = trial.until(20);
    EXPECT_LT(outcome.peak_c, 90.01) << solver;
    EXPECT_GT(std::ranges::min(outcome.fields->temperature_c), 36.9) << solver;
    EXPECT_NEAR(outcome.energy_error, 0, 0.005) << solver;
  }
}

TEST(Bench, TinyCellsAreSteppedImplicitly) {
  Trial trial(
      std::string(inert) +
      "anatomy = { block_mm = [0.04, 0.01, 0.01], cells = [8, 2, 2] }\nmechanics.law = 'off'\n"
      "boundary = [{ where = 'x-', temperature_c = 40 }, { where = 'x+', temperature_c = 20 }]");
  EXPECT_EQ(trial.until(1).theta, 1);
  EXPECT_NEAR(trial.at({0.01, 0, 0}).temperature_c(), 25, 0.01);
}

TEST(Bench, ImplicitStepsCrossBoilingAndIceOnFineCells) {
  for (const char* backend : {"cpu", "vulkan"}) {
    for (const auto& [theta, held_c] : {std::pair(0.5, 80), {1, 150}, {1, -100}}) {
      Trial trial(
          fmt::format("mechanics.law = 'off'\nanatomy = {{ block_mm = [0.4, 0.04, 0.04], cells = "
                      "[20, 2, 2] }}\n"
                      "solver.theta = {}\nboundary = [{{ where = 'x-', temperature_c = {} }}]\n",
                      theta, held_c),
          backend);
      EXPECT_NEAR(trial.until(12).energy_error, 0, 0.005) << theta << " " << held_c;
      EXPECT_NEAR(trial.at({0.2, 0, 0}).temperature_c(), held_c, 0.5) << theta << " " << backend;
    }
  }
}

TEST(Bench, ASheetThinnerThanTheCellsHeatsEvenly) {
  for (const std::string kind : {"watts = 1", "temperature_c = 60"}) {
    Trial trial(
        "mechanics.law = 'off'\nanatomy = { block_mm = [8, 8, 8], cells = [8, 8, 8] }\n"
        "source = [{ min_mm = [0.02, -4, -4], max_mm = [0.1, 4, 4], " +
        kind + " }]\n");
    trial->run_for(2);
    EXPECT_GT(trial.at({}).temperature_c(), 40);
    EXPECT_NEAR(trial.at({0, 3, 3}).temperature_c(), trial.at({}).temperature_c(), 0.2);
  }
}

TEST(Bench, EveryThetaAndSmoothingBurnsAndFreezesAlike) {
  for (const auto& [model, keys] :
       {std::pair("cooled-10", "mode = 'power'; watts = 40"), {"cryo-22", "mode = 'freeze'"}}) {
    const auto run = [&, name = model, setting = keys](const std::string& solver) {
      const Outcome outcome =
          Trial(
              "anatomy = { block_mm = [24, 24, 36], cells = [16, 16, 24] }\nmechanics.law = "
              "'off'\nsolver." +
              solver + "\n" + probe(name, {0.3, 0.4, 10}, {0, 0, -60}) + event(0, "start", setting))
              .until(30);
      EXPECT_NEAR(outcome.energy_error, 0, 0.005) << solver;
      return outcome.lesion.volume_ml + outcome.ice.volume_ml;
    };
    const double explicit_ml = run("theta = 0");
    for (const char* solver :
         {"theta = 0.3", "theta = 0.5", "theta = 1", "conduction = 'face'", "conduction = 'node'"})
      EXPECT_NEAR(run(solver) / explicit_ml, 1, 0.03) << model << solver;
  }
}

TEST(Bench, LaterBoundariesWinAndARegionLimitsThem) {
  Trial trial(std::string(inert) +
              "anatomy = { block_mm = [8, 8, 8], cells = [8, 8, 8] }\nboundary = [{ where = 'all', "
              "temperature_c = 60 }, { where = 'all', flux_w_m2 = 0 },"
              "{ where = 'z+', min_mm = [0, 0, 3], max_mm = [4, 4, 5], flux_w_m2 = 1000 }]");
  trial.until(5);
  EXPECT_NEAR(stored_j(trial), 5 * 1000 * 16e-6, 1e-5);
}

TEST(Bench, RepeatsTheThesissHeatExperiment) {
  Trial constant(open_case("thesis-heat-constant"), make_backend("cpu"));
  Trial varying(open_case("thesis-heat-varying"), make_backend("cpu"));
  const double warmer_k = varying.until(2).sensors.at(1).temperature_c() -
                          constant.until(2).sensors.at(1).temperature_c();
  EXPECT_NEAR(measured("warmer", warmer_k), 0.4, 0.2);
  EXPECT_LT(varying.until(17).sensors.at(0).damage(), destroyed_damage);
  EXPECT_GT(varying.until(20).sensors.at(0).damage(), destroyed_damage);
}

}  // namespace
}  // namespace ablate::test
