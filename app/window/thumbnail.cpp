#include "app/window/thumbnail.hpp"

#include <fmt/format.h>

#include "app/export/picture_file.hpp"
#include "app/flow/vessel_picture.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/version.hpp"
#include "engine/course/referral.hpp"
#include "engine/flow/vessel_run.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/needle/instruments.hpp"
#include "engine/replay/recording.hpp"
#include "gpu/render/renderer.hpp"
#include "gpu/scene/scene.hpp"

namespace ablate::app {
namespace {

std::shared_ptr<const FieldSet> resting_fields(const Problem& problem) {
  const auto mesh = std::make_shared<SearchableMesh>(
      grid_mesh(problem.anatomy.domain, {1, 1, 1}, [](const Vec3&) { return TissueId{}; }));
  const std::size_t nodes = mesh->nodes_mm.size();
  return std::make_shared<FieldSet>(FieldSet{.mesh = mesh,
                                             .temperature_c = std::vector<float>(nodes, body_c),
                                             .damage = std::vector<float>(nodes),
                                             .is_fluid = std::vector<bool>(nodes)});
}

/// Returns a view of a patient's tumours with what lies near enough to make them hard to treat.
/// Such a neighbour is seen beside its tumour, and not behind it.
gpu::View view_of_hazards(gpu::View view, const Anatomy& anatomy,
                          const std::vector<Tumour>& tumours) {
  constexpr double near_wall_mm = 22;
  constexpr double least_radius_mm = 48;
  Box all;
  for (const Tumour& tumour : tumours)
    all.include(Box{tumour.centre_mm, tumour.centre_mm}.grown(ball_radius_mm(tumour.volume_ml)));
  view.shows_hazards = view.shows_neighbours = true;
  view.shows_wall = tumours.size() == 1 &&
                    anatomy.body.cavity->level(all.centre()) < near_wall_mm + all.size().x / 2;
  view.camera.target_mm = all.centre();
  view.camera.radius_mm =
      std::max({least_radius_mm, 0.55 * largest(all.size()), view.shows_wall ? 71.0 : 0.0});
  if (view.shows_wall)
    view.camera.look_from(anatomy.body.cavity->normal(all.centre(), 4) + Vec3(0, 0, 0.1));
  return view;
}

QImage render(const SharedScenario& scenario, const gpu::SharedDevice& device) {
  auto bare = std::make_shared<Scenario>(*scenario);
  bare->exercise.forbidden.set();  // No transducer.
  Status status{.present = bare};
  for (const Probe& probe : scenario->probes) {
    status.probes.push_back({.index = status.probes.size(),
                             .probe = probe,
                             .on_table = on_table(probe, {}, Motion()),
                             .destination = probe.path.tip});
  }
  gpu::Scene scene(bare);
  gpu::View view = scene.first_view(status);
  view.cut.kind = gpu::CutChoice::Kind::none;
  view.shows_wall = view.shows_neighbours = false;
  const Anatomy& anatomy = scenario->problem.anatomy;
  if (anatomy.is_patient() && !scene.tumours().empty() && !scenario->exercise.is_exam) {
    view = view_of_hazards(view, anatomy, scene.tumours());
  } else if (!anatomy.is_bench()) {
    view.camera.target_mm =
        glm::mix(anatomy.subject_bounds().centre(), scene.focus_mm(view, status), 0.3);
    view.camera.radius_mm = 0.5 * anatomy.subject_bounds().size().z;
  }
  if (scenario->exercise.is_exam) view.mode = gpu::ViewMode::exam;
  gpu::Renderer renderer(device);
  renderer.start(scene.compose(view, status, resting_fields(scenario->problem),
                               {2 * thumbnail_size.width(), 2 * thumbnail_size.height()}));
  return to_image(renderer.read());
}

/// Shows how a close-up begins, with its tissue already warm.
QImage vessel_thumbnail(const CaseSource& source) {
  constexpr double warm_s = 120;
  flow::FlowCase vessel = parse_flow_case(source.text, source.file);
  if (vessel.zone) vessel.zone->warm_s = warm_s;
  vessel.fineness = std::min(vessel.fineness, 1.0);
  return vessel_fields(vessel, flow::VesselRun(vessel).frame(), 2 * thumbnail_size);
}

/// For an endless case, any patient of its kind will do.
CaseSource source_to_draw(const std::string& file_or_name) {
  if (const auto difficulty = difficulty_named(file_or_name))
    return {file_or_name, draw_referral(*difficulty, 1, 0).text()};
  return is_replay_file(file_or_name) ? read_replay(file_or_name)->source : find_case(file_or_name);
}

}  // namespace

QImage thumbnail(const std::string& file_or_name, const gpu::SharedDevice& device) {
  QImage image;
  try {
    if (const auto close_up = find_flow_source(file_or_name)) return vessel_thumbnail(*close_up);
    CaseSource source = source_to_draw(file_or_name);
    const std::size_t key = std::hash<std::string>()(
        fmt::format("{} {} {} {}", program_version(), source.patient_generator,
                    source.file.filename().string(), source.text));
    const Path cached = user_cache_folder() / "thumbnails" / fmt::format("{:x}.png", key);
    if (image.load(name_of(cached))) return image;
    image = render(load_scenario(source), device);
    std::filesystem::create_directories(cached.parent_path());
    write_png(cached, image);
  } catch (const std::exception&) {
    return image;  // Opening the case will say what is wrong with it.
  }
  return image;
}

}  // namespace ablate::app
