#include "gpu/scene/scene.hpp"

#include <utility>

#include "gpu/scene/probe_parts.hpp"

namespace ablate::gpu {
namespace {

constexpr glm::vec3 background{0.047, 0.059, 0.075};
/// Round the focus, vessels in front of the cut fade so that it can be read.
constexpr double clear_view_mm = 38;

const ProbeStatus* probe_in_hand(const View& view, const Status& status) {
  const ProbeStatus* chosen = status.probe(view.probe);
  return chosen != nullptr ? chosen : status.shown_probe();
}

Vec3 normal_along(const Vec3& axis, const CutChoice& cut) {
  Vec3 facing = cut.facing - glm::dot(cut.facing, axis) * axis;
  facing = glm::length(facing) > 1e-3 ? glm::normalize(facing) : perpendicular(axis);
  const double turn = glm::radians(cut.turn_deg);
  return std::cos(turn) * facing + std::sin(turn) * glm::cross(axis, facing);
}

ViewUniforms uniforms(const Camera& camera, const std::optional<Plane>& plane, const Vec3& focus_mm,
                      const glm::ivec2& size) {
  const Vec3 to_light = camera.backward() + 0.9 * camera.up() - 0.6 * camera.right();
  ViewUniforms view{camera.to_clip(size),
                    {camera.eye_mm(), 1},
                    {glm::normalize(to_light), 0},
                    {0, 0, 0, -1},
                    {focus_mm, clear_view_mm}};
  if (plane) {
    const double side = plane->height(camera.eye_mm()) < 0 ? -1 : 1;
    view.cut_plane = side * glm::dvec4(plane->normal, plane->height({}));
  }
  return view;
}

}  // namespace

Scene::Scene(SharedScenario scenario)
    : scenario_(std::move(scenario)),
      parts_(anatomy_parts(scenario_->problem)),
      tumours_(find_tumours(scenario_->problem.anatomy, scenario_->problem.tissues)) {}

Vec3 Scene::focus_mm(const View& view, const Status& status) const {
  if (const ProbeStatus* held = probe_in_hand(view, status)) {
    return held->destination_mm - held->probe.model.tip_beyond_middle_mm() * held->probe.axis;
  }
  const Problem& problem = scenario_->problem;
  if (!problem.sources.empty()) return problem.sources.front().at_mm;
  return tumours_.empty() ? problem.anatomy.subject_bounds().centre() : tumours_.front().centre_mm;
}

std::optional<Plane> Scene::plane(const View& view, const Status& status) const {
  using enum CutChoice::Kind;
  if (view.cut.kind == none) return std::nullopt;
  const ProbeStatus* held = probe_in_hand(view, status);
  Vec3 normal(view.cut.kind == sagittal, view.cut.kind == coronal, view.cut.kind == axial);
  if (view.cut.kind == along_probe) {
    normal = normal_along(held != nullptr ? held->probe.axis : Vec3(0, 0, 1), view.cut);
  }
  return Plane{focus_mm(view, status) + view.cut.offset_mm * normal, normal};
}

View Scene::first_view(const Status& status) const {
  const Anatomy& anatomy = scenario_->problem.anatomy;
  View view;
  const ProbeStatus* held = probe_in_hand(view, status);
  if (held != nullptr && std::abs(held->probe.axis.y) > 0.75) view.cut.facing = {1, 0, 0};

  const Box subject = anatomy.subject_bounds();
  Camera& camera = view.camera;
  camera.look_from(plane(view, status).value_or(Plane{}).normal);
  camera.orbit({0.04, 0.03});
  camera.target_mm = glm::mix(subject.centre(), focus_mm(view, status), 0.4);
  camera.radius_mm = (anatomy.organ ? 0.32 : 0.5) * glm::length(subject.size());
  if (!anatomy.organ && held != nullptr) {
    camera.target_mm = focus_mm(view, status);
    camera.radius_mm = std::min(camera.radius_mm, 45.0);
  }
  return view;
}

void Scene::follow(const std::shared_ptr<const Fields>& fields, Field field, const Status& status) {
  const auto before = std::exchange(fields_, fields);
  if (!before || before->mesh != fields->mesh) {
    tumour_places_.clear();
    for (const Tumour& tumour : tumours_) {
      tumour_places_.push_back(fields->mesh->locator.locate(tumour.samples_mm));
    }
  }
  if (before != fields) {
    lesion_ = LesionParts(*fields, status.lesion_axis);
    findings_.lesion = lesion_.lesion.extent;
    findings_.ice = lesion_.ice.extent;
    findings_.coverage.clear();
    for (const std::vector<MeshPoint>& places : tumour_places_) {
      findings_.coverage.push_back(coverage(places, lesion_.lesion.level));
    }
  }
  if (std::exchange(field_, field) != field || before != fields) {
    shown_ = shown_field(field, *fields, status, scenario_->problem.start_c);
    findings_.scale = shown_.scale;
  }
}

void Scene::add_parts(Frame& frame, PartKind kind, Style style, const Material& material) {
  for (AnatomyPart& part : parts_) {
    if (part.kind != kind) continue;
    frame.draws.push_back({part.mesh.drawn(deformation_), style, material});
    frame.draws.back().material.colour *= glm::vec4(part.colour, 1);
  }
}

void Scene::add_lesion(Frame& frame, bool has_cut) {
  const float body = has_cut ? 0.0F : 0.45F;
  const auto add = [&](LevelSurface& surface, const glm::vec3& colour, float opacity) {
    frame.draws.push_back(
        {surface.mesh.drawn(deformation_), Style::glass, {{colour, opacity}, 0.7F, 0.12F, 0.3F}});
  };
  add(lesion_.lethal_cold, {0.25, 0.45, 1}, 1.5F * body);
  add(lesion_.lesion, {1, 0.93, 0.85}, body);
  add(lesion_.ice, {0.65, 0.9, 1}, 0.4F * body);
}

Frame Scene::compose(const View& view, const Status& status,
                     const std::shared_ptr<const Fields>& fields, const glm::ivec2& size) {
  using enum PartKind;
  follow(fields, view.field, status);
  deformation_ = {view.exaggeration > 0 ? fields->stress : nullptr, view.exaggeration};
  const std::optional<Plane> cut = plane(view, status);
  Frame frame{size, true, background, uniforms(view.camera, cut, focus_mm(view, status), size)};

  // What is opaque first, then what is not from back to front.
  for (const ProbeStatus& probe : status.probes) {
    const std::vector<Draw> draws = probe_draws(probe, &probe == probe_in_hand(view, status));
    frame.draws.insert(frame.draws.end(), draws.begin(), draws.end());
  }
  if (view.guide) frame.draws.push_back(guide_draw(*view.guide, 0.014 * view.camera.radius_mm));
  add_parts(frame, tumour, Style::cut_away, {.gloss = 0.15F});
  if (view.shows_vessels) add_parts(frame, vessel, Style::cut_away, {.gloss = 0.22F});
  if (view.shows_liver) add_parts(frame, organ, Style::glass_back, {{1, 1, 1, 0.16}, 0.3F, 0});

  if (cut) {
    if (!cut_ || !cut_->is_of(fields->mesh, *cut)) cut_.emplace(scenario_->problem, fields->mesh, *cut);
    const bool is_on_stress_mesh = is_mechanical(view.field) && fields->stress;
    frame.draws.push_back(cut_->draw(shown_, is_on_stress_mesh ? fields->stress->mesh : nullptr,
                                     lesion_, deformation_));
  }
  if (view.shows_lesion) add_lesion(frame, cut.has_value());
  if (cut && view.shows_vessels) add_parts(frame, vessel, Style::ghost, {.gloss = 0.22F});
  add_parts(frame, other, Style::glass, {{1, 1, 1, 0.2}, 0.6F, 0.05F});
  if (view.shows_liver) add_parts(frame, organ, Style::glass, {{1, 1, 1, 0.05}, 0.6F, 0.07F, 0.2F});
  return frame;
}

}  // namespace ablate::gpu
