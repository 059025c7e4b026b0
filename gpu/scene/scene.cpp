#include "gpu/scene/scene.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/assign.hpp"
#include "engine/base/ready.hpp"
#include "gpu/scene/uniforms.hpp"

namespace ablate::gpu {
namespace {

constexpr glm::vec3 background{0.047, 0.059, 0.075};
/// The cut does not follow a tracked needle through the air.
bool is_carried(const ProbeStatus& needle) {
  return needle.is_tracked && needle.probe.depth_mm() <= 0;
}

Vec3 normal_along(const Vec3& axis, const CutChoice& cut) {
  Vec3 facing = lateral(cut.facing, axis);
  facing = glm::length(facing) > 1e-3 ? glm::normalize(facing) : perpendicular(axis);
  const double angle = glm::radians(cut.turn_deg);
  return std::cos(angle) * facing + std::sin(angle) * glm::cross(axis, facing);
}

/// Returns the pixel rectangle that covers the box, or nullopt if the box reaches behind the eye.
std::optional<glm::ivec4> pixels_over(const Box& box, const Camera& camera,
                                      const glm::dvec2& size) {
  if (box.empty()) return glm::ivec4(0);
  glm::dvec2 low = size;
  glm::dvec2 high(0);
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3 point = glm::mix(box.low, box.high, Vec3(corner & 1, corner >> 1 & 1, corner >> 2));
    if (glm::dot(camera.eye_mm() - point, camera.backward()) <= 0) return std::nullopt;
    low = glm::min(low, camera.to_screen(point, size) - 2.0);
    high = glm::max(high, camera.to_screen(point, size) + 2.0);
  }
  return glm::ivec4(glm::max(low, 0.0), glm::min(high, size));
}

}  // namespace

Scene::Scene(SharedScenario scenario)
    : scenario_(std::move(scenario)),
      parts_(anatomy_parts(scenario_->problem)),
      surveyor_(find_tumours(scenario_->problem.anatomy, scenario_->problem.tissues)),
      shells_(shell_meshes(scenario_->problem, tumours())) {}

const ProbeStatus* Scene::probe_in_hand(const View& view, const Status& status) {
  const ProbeStatus* chosen = status.probe(view.probe);
  return chosen != nullptr ? chosen : status.shown_probe();
}

const ProbeStatus* Scene::followed_probe(const View& view, const Status& status) const {
  const ProbeStatus* held = probe_in_hand(view, status);
  if (held != nullptr && !is_carried(*held)) return held;
  return last_held_ && status.time_s >= last_held_s_ ? &*last_held_ : nullptr;
}

Vec3 Scene::focus_mm(const View& view, const Status& status) const {
  const Problem& problem = scenario_->problem;
  if (const ProbeStatus* held = followed_probe(view, status)) {
    return held->destination.mm - held->probe.model.tip_beyond_middle_mm() * held->probe.axis();
  }
  if (!problem.sources.empty()) return problem.sources.front().at_mm;
  return tumours().empty() ? problem.anatomy.subject_bounds().centre()
                           : tumours().front().centre_mm;
}

std::optional<Plane> Scene::plane(const View& view, const Status& status) const {
  using enum CutChoice::Kind;
  if (view.cut.kind == none || view.mode != ViewMode::practice) return std::nullopt;
  const ProbeStatus* held = followed_probe(view, status);
  Vec3 normal(view.cut.kind == sagittal, view.cut.kind == coronal, view.cut.kind == axial);
  if (view.cut.kind == along_probe) {
    normal = normal_along(held != nullptr ? held->probe.axis() : Vec3(0, 0, 1), view.cut);
  }
  return Plane{focus_mm(view, status) + view.cut.offset_mm * normal, normal};
}

View Scene::first_view(const Status& status) const {
  const Anatomy& anatomy = scenario_->problem.anatomy;
  View view;
  const ProbeStatus* held = probe_in_hand(view, status);
  if (anatomy.is_patient()) {
    // Looks from the front and the patient's right, with the whole liver in view.
    view.cut.kind = held != nullptr ? CutChoice::Kind::along_probe : CutChoice::Kind::none;
    view.camera = {anatomy.subject_bounds().centre() + Vec3(22, 10, -5), 0.4, 0.12, 165};
    view.cut.facing = view.camera.backward();
    return view;
  }
  if (held != nullptr && std::abs(held->probe.axis().y) > 0.75) view.cut.facing = {1, 0, 0};

  const Box subject = anatomy.subject_bounds();
  Camera& camera = view.camera;
  camera.look_from(plane(view, status).value_or(Plane{}).normal);
  camera.orbit({0.04, 0.03});
  camera.target_mm = glm::mix(subject.centre(), focus_mm(view, status), 0.12);
  camera.radius_mm = !anatomy.is_bench()
                         ? 0.56 * std::max(subject.size().z, 0.8 * largest(subject.size()))
                         : 0.55 * glm::length(subject.size());
  if (scenario_->is_experiment()) {
    view.bench.style = MeshStyle::edged;
    if (scenario_->problem.sources.empty()) view.cut.kind = CutChoice::Kind::none;
    camera.orbit({0.1, 0.07});
  }
  if (anatomy.is_bench() && held != nullptr) {
    camera.target_mm = focus_mm(view, status);
    camera.radius_mm = std::min(camera.radius_mm, 45.0);
  }
  return view;
}

void Scene::follow_anatomy(const SharedScenario& present, bool may_lag) {
  while (next_parts_.valid() || scenario_ != present) {
    if (!next_parts_.valid()) {
      next_scenario_ = present;
      next_parts_ = std::async(std::launch::async, [present, known = parts_] {
        return anatomy_parts(present->problem, known);
      });
    }
    if (may_lag && !has_finished(next_parts_)) return;
    parts_ = next_parts_.get();
    scenario_ = next_scenario_;
    cut_.reset();
  }
}

void Scene::update_caches(const std::shared_ptr<const FieldSet>& fields, const View& view,
                          const Status& status, bool may_lag) {
  follow_anatomy(status.present, may_lag);
  const bool is_surveyed = surveyor_.follow(fields, status, may_lag);
  const Survey& survey = *surveyor_.latest();
  if (is_surveyed) {
    findings_.lesion = survey.parts.lesion.extent;
    findings_.zones = survey.zones;
    findings_.ice = survey.parts.ice.extent;
    findings_.tumours = survey.tumours;
    findings_.has_chances = !survey.fields->kill_probability.empty();
  }
  // A new mesh is not drawn until it has been surveyed.
  const auto before =
      std::exchange(fields_, survey.fields->mesh == fields->mesh ? fields : survey.fields);
  if (before && before->mesh != fields_->mesh) {
    cut_.reset();  // While hidden, these caches would keep the old mesh in memory.
    mesh_parts_.reset();
  }
  const bool is_recoloured = field_ != view.field || bench_ != view.bench || before != fields_;
  if (is_recoloured) {
    field_ = view.field;
    bench_ = view.bench;
    shown_ = shown_field(*field_, *fields_, status, bench_);
    if (mesh_parts_) mesh_parts_->repaint();
  }
  if (cut_ && (is_recoloured || is_surveyed)) cut_->repaint();
  findings_.scale = shown_.scale;
}

Frame Scene::compose(const View& view, const Status& status,
                     const std::shared_ptr<const FieldSet>& fields, const glm::ivec2& size,
                     const Running& running) {
  const bool is_exam = view.mode == ViewMode::exam;
  if (!is_exam) update_caches(fields, view, status, running.may_lag);
  if (const ProbeStatus* held = probe_in_hand(view, status);
      held != nullptr && !is_carried(*held)) {
    last_held_ = *held;
    last_held_s_ = status.time_s;
  } else if (status.time_s < last_held_s_) {
    last_held_.reset();
  }
  const bool deforms = view.exaggeration > 0 && view.mode == ViewMode::practice;
  const Deformation deformation{deforms ? fields_->stress : nullptr, view.exaggeration};
  const double pixel_mm = 2 * view.camera.radius_mm / size.y;
  if (deformation.distance_mm(asked_deformation_) > 0.3 * pixel_mm) {
    asked_deformation_ = deformation;
    deformation_ = deformation.untangled();
  }

  const std::optional<Plane> cut = plane(view, status);
  const Motion motion = view.mode == ViewMode::practice ? status.motion : Motion();
  const auto on_table = [&](const Vec3& rest_mm) { return motion.to_table(RestPoint(rest_mm)).mm; };
  Focus focus{view.mode == ViewMode::debrief ? view.camera.target_mm
                                             : on_table(focus_mm(view, status))};
  if (cut) focus.cut = Plane{on_table(cut->origin_mm), motion.organs().normal(cut->normal)};
  Frame frame{size, Quality::full, background, view_uniforms(view.camera, focus, size)};
  findings_.swatches.clear();
  findings_.labels.clear();
  if (!is_exam && running.live && running.live->mesh == fields_->mesh && shown_.live_colouring)
    frame.live = running.live;
  Backdrop backdrop{.view = view,
                    .size = size,
                    .deformation = deformation_,
                    .plane = cut,
                    .anatomy = scenario_.get(),
                    .mesh = is_exam ? nullptr : fields_->mesh.get(),
                    .scale = {shown_.scale.low, shown_.scale.high},
                    .captions = {findings_.lesion.volume_ml > 0, findings_.ice.volume_ml > 0,
                                 status.is_stress_lagging, findings_.has_chances},
                    .motion = motion,
                    .handling = status.log.handling,
                    .ultrasound = status.ultrasound,
                    .complications = status.complications};
  Box changed_mm = std::exchange(dynamic_bounds_mm_, {});

  if (view.mode != ViewMode::debrief) add_instruments(frame, view, status, backdrop);
  if (is_exam) {
    add_outside(frame);
  } else {
    const std::size_t first = frame.draws.size();
    if (view.mode == ViewMode::practice && scenario_->problem.anatomy.is_bench())
      add_bench(frame, view, cut);
    if (view.bench.style == MeshStyle::glass || view.mode != ViewMode::practice)
      add_organs(frame, view, status, cut);
    for (Draw& draw : std::span(frame.draws).subspan(first))
      draw.material.breath = ShaderStretch::of(motion.organs());
  }
  if (view.mode == ViewMode::practice) add_surroundings(frame, view, status);
  if (view.shows_landmarks && view.mode != ViewMode::debrief) add_landmarks(frame, view);
  backdrop.swatches = findings_.swatches;

  if (!assign_if_changed(backdrop_, backdrop) && view.mode != ViewMode::debrief) {
    changed_mm.include(dynamic_bounds_mm_);
    frame.changed = pixels_over(backdrop.motion.bounds_on_table(changed_mm), view.camera, size);
  }
  return frame;
}

}  // namespace ablate::gpu
