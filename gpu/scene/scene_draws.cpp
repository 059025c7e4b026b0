// What each part of a case adds to a frame.

#include <algorithm>
#include <glm/packing.hpp>
#include <utility>

#include "gpu/scene/bench_marks.hpp"
#include "gpu/scene/outside_parts.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/scene/segment_parts.hpp"
#include "gpu/scene/skin_parts.hpp"
#include "gpu/scene/transducer_parts.hpp"
#include "gpu/scene/uniforms.hpp"

namespace ablate::gpu {
namespace {

/// A close-up of the cut shows the organs that come this near to the focus.
constexpr double near_organ_mm = 30;
constexpr double hazard_mm = 14;  ///< An organ that comes this near to a tumour is a hazard.
constexpr glm::vec3 haematoma_colour{0.75, 0.06, 0.1};

glm::vec3 rgb_of(std::uint32_t colour) {
  const glm::vec4 reversed = glm::unpackUnorm4x8(colour);
  return {reversed.b, reversed.g, reversed.r};
}

std::optional<Beam> shown_beam(const Scenario& scenario, const View& view, const Status& status) {
  const Anatomy& anatomy = scenario.problem.anatomy;
  if (!anatomy.is_patient() || !scenario.exercise.allows(Aid::ultrasound) ||
      view.mode == ViewMode::debrief)
    return std::nullopt;
  return Beam(anatomy.body, status.ultrasound);
}

/// A haematoma is translucent, since it often lies over the tumour.
Draw haematoma_draw(const Complications::Bleed& bleed) {
  const Rod ball{bleed.at_mm, bleed.at_mm + Vec3(0, -0.1, 0), bleed.radius_mm};
  return {solid_rods({ball}, {}).mesh, Style::glass, {{haematoma_colour, 0.16}, 0.8F, 0.4F}};
}

bool comes_within(const Shape& shape, const Vec3& point_mm, double within_mm) {
  return shape.bounds().distance(point_mm) <= within_mm && shape.level(point_mm) >= -within_mm;
}

/// Returns the first anchor that faces the camera squarely, or else the one that does so most.
std::optional<Vec3> anchor_in_view(const AnatomyPart& part, const Camera& camera) {
  constexpr double squarely = 0.8;
  constexpr double at_least = 0.5;
  const auto facing = [&](const Ray& anchor) {
    return std::min(glm::dot(anchor.direction, camera.backward()), squarely);
  };
  const auto best = std::ranges::max_element(part.anchors, {}, facing);
  return best != part.anchors.end() && facing(*best) > at_least ? std::optional(best->origin)
                                                                : std::nullopt;
}

}  // namespace

void Scene::add_cut(Frame& frame, const View& view, const Status& status, const Plane& plane) {
  if (!cut_ || !cut_->matches(fields_->mesh, plane))
    cut_.emplace(scenario_->problem, fields_->mesh, plane);
  Box heating_mm = scenario_->is_experiment() ? fields_->mesh->bounds : Box();
  for (const ProbeStatus& each : status.probes) {
    if (each.is_moving || each.probe.model.is_for_fluid()) continue;
    for (const Rod& rod : each.probe.active_rods()) heating_mm.include(rod.bounds());
  }
  const bool is_on_stress_mesh = view.field->is_mechanical() && fields_->stress;
  frame.draws.push_back(cut_->draw(shown_, is_on_stress_mesh ? fields_->stress->mesh : nullptr,
                                   surveyor_.latest()->parts, deformation_, heating_mm));
  dynamic_bounds_mm_.include(cut_->coloured_mm());
}

/// Tissues of one colour share the first one's swatch.
void Scene::add_swatch(const std::string& title, const glm::vec3& colour) {
  const auto is_same = [&](const Swatch& known) {
    return known.title == title || known.colour == colour;
  };
  if (!title.empty() && std::ranges::none_of(findings_.swatches, is_same))
    findings_.swatches.push_back({title, colour});
}

void Scene::add_part(Frame& frame, AnatomyPart& part, Style style, const Material& material) {
  // In a body, the liver's many neighbours hardly deform, so they are drawn rigid.
  const bool is_rigid = scenario_->problem.anatomy.is_patient() && part.kind > PartKind::vessel;
  Draw draw{part.mesh.drawn(is_rigid ? Deformation{} : deformation_), style, material};
  if (draw.mesh->triangles.empty()) return;
  draw.material.colour *= glm::vec4(part.colour, 1);
  add_swatch(part.title, part.colour);
  frame.draws.push_back(std::move(draw));
}

void Scene::add_parts(Frame& frame, PartKind kind, Style style, const Material& material) {
  for (AnatomyPart& part : parts_) {
    if (part.kind == kind) add_part(frame, part, style, material);
  }
}

void Scene::add_lesion(Frame& frame, bool has_cut) {
  const float base_opacity = has_cut ? 0.03F : 0.45F;
  const auto add = [&](LevelSurface& surface, const glm::vec3& colour, float opacity) {
    frame.draws.push_back({surface.mesh.drawn(deformation_),
                           Style::glass,
                           {.colour = {colour, opacity},
                            .rim_opacity = 0.7F,
                            .glow = 0.3F,
                            .finish = finish::flesh}});
    for (const Vertex& vertex : frame.draws.back().mesh->vertices)
      dynamic_bounds_mm_.include(vertex.position_mm);
  };
  LesionParts& parts = surveyor_.latest()->parts;
  add(parts.lethal_cold, {0.25, 0.45, 1}, 1.5F * base_opacity);
  if (findings_.has_chances) {
    add(parts.surely, rgb_of(surely_colour), base_opacity + 0.1F);
    add(parts.possibly, rgb_of(possibly_colour), 0.05F);
  } else {
    add(parts.lesion, {1, 0.93, 0.85}, base_opacity);
  }
  add(parts.ice, {0.65, 0.9, 1}, 0.4F * base_opacity);
}

void Scene::add_instruments(Frame& frame, const View& view, const Status& status,
                            Backdrop& backdrop) const {
  const auto add = [&](const std::vector<Draw>& draws) {
    frame.draws.insert(frame.draws.end(), draws.begin(), draws.end());
  };
  for (const ProbeStatus& probe : status.probes) {
    add(probe_draws(backdrop.probes.emplace_back(probe, &probe == probe_in_hand(view, status))));
    const TableProbe needle = probe.on_table.straightened();
    const Vec3 hub_mm = needle.tip_mm() - needle.model.shaft_mm * needle.axis();
    add_shadow(frame.view, {needle.tip_mm(), hub_mm, 2});
  }
  if (view.guide) add({guide_draw(*view.guide, 0.014 * view.camera.radius_mm)});
  if (const auto beam = shown_beam(*scenario_, view, status)) {
    add(transducer_draws(*beam, status.ultrasound.is_guide_on_left,
                         status.log.handling != Handling::freehand));
    frame.view.dent_at = {beam->face_mm - beam->dent_mm, 0};
    frame.view.dent_mm = {beam->dent_mm, 0};
    add_shadow(frame.view, {beam->point_at({-20, -9}).mm, beam->point_at({20, -9}).mm, 13});
    add_shadow(frame.view, transducer_grip(*beam));
  }
}

void Scene::add_margins(Frame& frame, const View& view) {
  findings_.scale = margin_scale();
  for (AnatomyPart& part : parts_) {
    if (part.kind != PartKind::tumour) continue;
    frame.draws.push_back(painted_margin(*part.mesh.drawn({}), surveyor_.latest()->gauge));
  }
  for (const TumourResult& tumour : findings_.tumours) {
    const Vec3 outward = tumour.weakest_mm - tumour.centre_mm;
    if (!tumour.margin_mm || outward == Vec3{}) continue;
    const Vec3 end_mm =
        tumour.weakest_mm + std::max(*tumour.margin_mm, 3.0) * glm::normalize(outward);
    frame.draws.push_back(guide_draw({tumour.weakest_mm, end_mm}, 0.012 * view.camera.radius_mm));
  }
}

void Scene::add_bench(Frame& frame, const View& view, const std::optional<Plane>& cut) {
  const BenchView& bench = view.bench;
  const double pixel_mm = 2 * view.camera.radius_mm / std::min(frame.size.y, 900);
  const auto add = [&](const std::vector<Draw>& draws) {
    frame.draws.insert(frame.draws.end(), draws.begin(), draws.end());
  };
  if (scenario_->is_experiment() || bench.line || bench.picked_mm)
    add(bench_marks(*scenario_, bench, pixel_mm));
  if (bench.style == MeshStyle::glass && bench.iso_levels.empty()) return;

  const SharedMesh& mesh =
      view.field->is_mechanical() && fields_->stress ? fields_->stress->mesh : fields_->mesh;
  if (!mesh_parts_ || mesh_parts_->mesh() != mesh)
    mesh_parts_.emplace(scenario_->problem.anatomy, mesh);
  if (bench.style != MeshStyle::glass)
    add(mesh_parts_->draws(shown_, {bench.style, cut, view.camera, pixel_mm, deformation_}));
  std::vector<double> levels = bench.iso_levels;
  for (double& level : levels) level = drawn_value(*view.field, bench, level);
  add(mesh_parts_->iso_surfaces(shown_, levels, deformation_));
  dynamic_bounds_mm_.include(mesh->bounds.grown(largest(mesh->bounds.size())));
}

void Scene::add_liver(Frame& frame, const View& view, const Status& status, bool has_cut) {
  using enum PartKind;
  if (!has_cut || !view.is_close_up())
    add_parts(frame, organ, Style::glass_back, {{1, 1, 1, 0.3}, 0.42F});
  if (!view.is_close_up())
    add_parts(frame, ligament, Style::veil,
              {.colour = {1, 1, 1, 0.3}, .rim_opacity = 0.3F, .finish = finish::capsule});
  const Anatomy& anatomy = scenario_->problem.anatomy;
  if (!view.shows_segments || !anatomy.segment_at) {
    return add_parts(
        frame, organ, Style::glass,
        {.colour = {1, 1, 1, 0.07}, .rim_opacity = 0.6F, .glow = 0.2F, .finish = finish::capsule});
  }
  if (!segments_)
    segments_ = segment_parts(
        anatomy, *std::ranges::find(parts_, organ, &AnatomyPart::kind)->mesh.drawn({}));
  for (AnatomyPart& part : *segments_) {
    add_part(frame, part, Style::veil,
             {.colour = {1, 1, 1, 0.34},
              .rim_opacity = 0.75F,
              .glow = 0.25F,
              .finish = finish::capsule});
    if (const std::optional<Vec3> at_mm =
            middle_in_view(*part.mesh.drawn(deformation_), view.camera.backward()))
      findings_.labels.push_back({part.title, view.mode == ViewMode::practice
                                                  ? status.motion.to_table(RestPoint(*at_mm)).mm
                                                  : *at_mm});
  }
}

void Scene::add_neighbours(Frame& frame, const View& view, bool has_cut) {
  // A patient has many neighbours, and on the bench each is part of the experiment.
  if (!scenario_->problem.anatomy.is_patient())
    return add_parts(frame, PartKind::other, Style::glass, {{1, 1, 1, 0.2}, 0.6F});
  for (AnatomyPart& part : parts_) {
    if (part.kind != PartKind::other) continue;
    const bool is_hazard = std::ranges::any_of(tumours(), [&](const Tumour& tumour) {
      return comes_within(*part.shape, tumour.centre_mm,
                          ball_radius_mm(tumour.volume_ml) + hazard_mm);
    });
    const bool is_far = has_cut && view.is_close_up() &&
                        !comes_within(*part.shape, frame.view.cut_focus, near_organ_mm);
    if (is_far || (view.shows_hazards && !is_hazard)) continue;
    const float opacity = view.shows_hazards ? 0.6F : is_hazard ? 0.32F : 0.18F;
    add_part(
        frame, part, has_cut ? Style::veil : Style::glass,
        {.colour = {1, 1, 1, opacity}, .rim_opacity = opacity + 0.25F, .finish = finish::flesh});
  }
}

/// Adds everything that moves with the breath.
void Scene::add_organs(Frame& frame, const View& view, const Status& status,
                       const std::optional<Plane>& cut) {
  using enum PartKind;
  const bool is_debrief = view.mode == ViewMode::debrief;
  if (view.shows_liver) add_liver(frame, view, status, cut.has_value());
  if (is_debrief) {
    add_margins(frame, view);
  } else {
    add_parts(frame, tumour, cut ? Style::cut_away : Style::solid,
              {.glow = 0.15F, .finish = finish::flesh});
  }
  if (view.shows_vessels) {
    add_parts(frame, vessel, Style::cut_away, {.finish = finish::flesh});
    add_parts(frame, vessel, Style::ghost, {.finish = finish::flesh});
  }
  if (cut) add_cut(frame, view, status, *cut);
  for (std::size_t shell = 0; view.shows_shells && !is_debrief && shell < shells_.size(); ++shell) {
    frame.draws.push_back({shells_[shell].drawn(deformation_),
                           Style::glass,
                           {{rgb_of(margin_shells.at(shell).colour), 0}, 0.6F, 0.8F}});
  }
  for (const Complications::Bleed& bleed : status.complications.bleeds) {
    if (!bleed.is_in_wall || is_debrief) frame.draws.push_back(haematoma_draw(bleed));
    add_swatch("Haematoma", haematoma_colour);
  }
  if (view.shows_lesion) add_lesion(frame, cut || is_debrief);
  if (view.shows_neighbours && !is_debrief) add_neighbours(frame, view, cut.has_value());
}

/// Adds what the room shows of a patient.
void Scene::add_outside(Frame& frame) {
  if (!scenario_->problem.anatomy.is_patient())
    return add_parts(frame, PartKind::organ, Style::solid,
                     {.shadow = 0.9F, .finish = finish::capsule});
  if (!outside_) outside_ = outside_parts(scenario_->problem);
  for (AnatomyPart& part : *outside_)
    add_part(frame, part, Style::solid, {.shadow = 0.9F, .finish = part.finish});
}

void Scene::add_landmarks(Frame& frame, const View& view) {
  if (!landmarks_) landmarks_ = palpated_parts(scenario_->problem);
  for (AnatomyPart& part : *landmarks_) {
    const float opacity = part.kind == PartKind::skin ? 0.26F : 0.85F;
    add_part(frame, part, Style::glass,
             {.colour = {1, 1, 1, opacity}, .rim_opacity = opacity, .glow = 0.6F});
    if (const std::optional<Vec3> at_mm = anchor_in_view(part, view.camera))
      findings_.labels.push_back({part.title, *at_mm});
  }
}

/// Adds the translucent parts that are fixed in table coordinates.
void Scene::add_surroundings(Frame& frame, const View& view, const Status& status) {
  using enum PartKind;
  if (view.plan && view.shows_plan)
    frame.draws.insert(frame.draws.end(), view.plan->begin(), view.plan->end());
  for (const Complications::Bleed& bleed : status.complications.bleeds) {
    if (bleed.is_in_wall) frame.draws.push_back(haematoma_draw(bleed));
  }
  if (view.draws_wall()) {
    add_parts(frame, bone, Style::veil,
              {.colour = {1, 1, 1, 0.34},
               .rim_opacity = 0.5F,
               .finish = finish::bone,
               .breath = ShaderStretch::of(status.motion.ribs())});
    add_parts(frame, skin, Style::glass, {{1, 1, 1, 0}, 0.2F});
  }
  if (const auto beam = shown_beam(*scenario_, view, status); beam && !view.is_close_up()) {
    frame.draws.push_back(fan_draw(*beam));
    add_swatch("Ultrasound plane", beam_colour);
  }
}

}  // namespace ablate::gpu
