#include <gmock/gmock.h>

#include <numeric>

#include "engine/anatomy/segmented_anatomy.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/patient/wall.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// A liver and a tumour with no other organ, in a generated wall.
SharedScenario bare_liver(const std::string& more = "") {
  const Path labels = source_folder() / "tests/formats/0.1.0/labels/labels.nrrd";
  return scenario_of("mechanics.law = 'off'\n[anatomy]\nwall = true\nlabels = '" + labels.string() +
                     "'\ntissues = { 1 = 'liver', 2 = 'tumour' }\n" + more);
}

TEST(ImportedLiver, ShowsItsTumourOnUltrasound) {
  Trial trial(bare_liver(), make_backend("cpu"));
  const Problem& problem = trial->scenario()->problem;
  const Tumour tumour = find_tumours(problem.anatomy, problem.tissues).at(0);
  const Body& body = problem.anatomy.body;
  const UltrasoundSettings held = looking_at(body, {.at_mm = tumour.centre_mm + Vec3(20, 100, 0)},
                                             TablePoint(tumour.centre_mm));
  const Beam beam(body, held);
  constexpr glm::ivec2 size{480, 480};
  gpu::UltrasoundRenderer renderer(gpu::open_device());
  renderer.start(gpu::EchoSceneBuilder(trial->scenario())
                     .scene(trial->status(), *trial->solvers().fields(), held),
                 size);
  const gpu::Picture picture = renderer.read();
  const auto grey = [&](const Vec3& point_mm) {
    const glm::ivec2 at =
        gpu::FanLayout(size, beam.window).pixel_of(beam.place_of(TablePoint(point_mm)));
    double sum = 0;
    for (int step = 0; step < 121; ++step) {
      sum += picture.pixels.at((at.y + step / 11 - 5) * size.x + at.x + step % 11 - 5) >> 8 & 255;
    }
    return sum / 121;
  };
  const Vec3 beside_mm = tumour.centre_mm + (tumour.radius_mm() + 6) * beam.right;
  EXPECT_LT(measured("tumour", grey(tumour.centre_mm)), 0.6 * measured("liver", grey(beside_mm)));
}

TEST(ImportedLiver, LiesInTissueThatDoesNotLookLikeLiver) {
  const SharedScenario scenario = bare_liver();
  const Problem& problem = scenario->problem;
  const EchoVolume volume = acoustic_volume(problem, problem.anatomy.body);
  const auto spread_in = [&](Role role) {
    std::vector<double> amplitudes;
    for (std::size_t voxel = 0; voxel < volume.values.size(); voxel += 97) {
      const Vec3 point_mm = volume.grid.position_mm(volume.grid.place(voxel));
      if (problem.anatomy.body.cavity->contains(point_mm) &&
          problem.tissues[problem.anatomy.tissue_at(point_mm)].role == role)
        amplitudes.push_back(volume.values[voxel] & 255);
    }
    std::ranges::sort(amplitudes);
    return amplitudes.at(amplitudes.size() * 17 / 20) / amplitudes.at(amplitudes.size() * 3 / 20);
  };
  EXPECT_LT(spread_in(Role::liver), 1.2);
  EXPECT_GT(measured("spread of the echo round the liver", spread_in(Role::filler)), 1.8);
}

TEST(ImportedLiver, BoilsIntoGasThoughNoOrganIsAtRisk) {
  Trial trial(bare_liver(probe("cooled-10", {80, 5, 0}, {80, 100, 0}) +
                         event(0, "start", "mode = 'pulsed'; watts = 80")),
              make_backend("cpu"));
  const Tissues& tissues = trial->scenario()->problem.tissues;
  for (const auto& node : trial->solvers().host().grid->at_risk.organs)
    ASSERT_FALSE(tissues[node.tissue].is_at_risk);
  EXPECT_THAT(trial.until(25).fields->gas, testing::Contains(testing::Gt(0.01)));
}

/// Of the triangles that share points.
std::size_t count_pieces(const gpu::Mesh& mesh) {
  std::vector<std::uint32_t> leader(mesh.vertices.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto root = [&](std::uint32_t point) {
    while (leader[point] != point) point = leader[point] = leader[leader[point]];
    return point;
  };
  for (const Triangle& corners : mesh.triangles) {
    for (const std::uint32_t corner : corners) leader[root(corner)] = root(corners[0]);
  }
  std::set<std::uint32_t> roots;
  for (const Triangle& corners : mesh.triangles) roots.insert(root(corners[0]));
  return roots.size();
}

TEST(ImportedRibs, AreDrawnAsUnbrokenArcs) {
  Segmentation patient{VoxelGrid::filling({{-150, -110, -90}, {150, 110, 90}}, 2), {{}, {}}};
  for (std::size_t voxel = 0; voxel < patient.grid.count(); ++voxel) {
    const Vec3 at = patient.grid.position_mm(patient.grid.place(voxel));
    const double across_mm = 100 * (std::hypot(at.x / 135, at.y / 100) - 1);
    const double along_mm = std::remainder(at.z - 15, 30);
    const bool is_rib = std::abs(at.x) > 25 && std::hypot(across_mm / 2.5, along_mm / 6) < 1;
    if (glm::distance(at, Vec3(50, 0, 0)) < 60) patient.structures[0].add_voxel(voxel);
    if (is_rib) patient.structures[1].add_voxel(voxel);
  }
  Problem problem{.tissues = built_in_tissues()};
  const Tissues& tissues = problem.tissues;
  problem.anatomy = segmented_anatomy(
      patient, {{0, tissue_id(tissues, "liver")}, {1, tissue_id(tissues, "bone")}}, tissues);
  generate_wall(problem.anatomy, tissues);
  std::size_t pieces = 0;
  for (gpu::AnatomyPart& part : gpu::anatomy_parts(problem)) {
    if (part.kind == gpu::PartKind::bone) pieces += count_pieces(*part.mesh.drawn({}));
  }
  EXPECT_EQ(pieces, 12);
}

TEST(DrawnNeedle, StaysInItsHeatAndInItsHoleOnABreathIn) {
  Trial trial(bare_liver(probe("cooled-30", {75, 0, 0}, {200, 0, 0})), make_backend("cpu"));
  trial->run_for(2);
  const Status status = trial->status();
  ASSERT_GT(status.motion.excursion_mm(), 14);
  const ProbeStatus& held = status.probes.at(0);
  const std::vector<gpu::Draw> draws = gpu::probe_draws({held, false});
  const Rod electrode = held.probe.active_rods().at(0);
  for (const gpu::Vertex& vertex : draws.at(0).mesh->vertices) {
    ASSERT_LT(electrode.distance(status.motion.to_rest(TablePoint(vertex.position_mm)).mm), 0.1);
  }
  const auto from_hole_mm = [&](const gpu::Vertex& vertex) {
    return glm::distance(Vec3(vertex.position_mm), held.on_table.entry_mm());
  };
  const Vec3 nearest_mm =
      std::ranges::min(draws.at(1).mesh->vertices, {}, from_hole_mm).position_mm;
  const Vec3 in_skin = held.on_table.path.direction_at(held.on_table.depth_mm());
  EXPECT_LT(glm::length(glm::cross(nearest_mm - held.on_table.entry_mm(), in_skin)), 1.5);
}

TEST(Cut, StaysWhereItWasWhenTheNeedleIsRemoved) {
  Trial trial(block(40) + probe("cooled-10", {8, 5, 3}));
  gpu::Scene scene(trial->scenario());
  const gpu::View view = scene.first_view(trial->status());
  const auto drawn_plane = [&] {
    static_cast<void>(scene.compose(view, trial->status(), trial->solvers().fields(), {64, 64}));
    return scene.plane(view, trial->status());
  };
  const std::optional<gpu::Plane> before = drawn_plane();
  trial->apply({action::Remove{}});
  EXPECT_EQ(drawn_plane(), before);
}

}  // namespace
}  // namespace ablate::test
