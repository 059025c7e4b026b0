#include "app/session/aiming.hpp"

namespace ablate::app {

void Aiming::begin_placing() {
  cancel();
  if (session_.has_bracket()) return place_beside_transducer();
  step_ = Step::entry;
}

void Aiming::place_beside_transducer() {
  const Scenario& scenario = session_.scenario();
  if (!scenario.problem.anatomy.is_patient()) return;
  UltrasoundSettings settings = session_.ultrasound();
  if (!GuideLine::of(settings)) settings.guide_deg = GuideLine::angles_deg[1];
  if (session_.handling() == Handling::freehand || !scenario.exercise.allows(Aid::guide)) {
    const Ray line = Beam(scenario.problem.anatomy.body, settings)
                         .ray_of(GuideLine::of(settings).value_or(GuideLine()));
    place(TablePoint(line.origin), TablePoint(line.at(run_up_mm)));
  } else {
    if (settings != session_.ultrasound()) session_.set_ultrasound(settings);
    session_.send_to_held(action::Mount{model_});
    session_.view().cut.facing = session_.view().camera.backward();
  }
  targets_.erase(session_.view().probe);
}

void Aiming::follow_path(const Rod& path) {
  const ProbeStatus* held = session_.held();
  const bool is_in = held != nullptr && held->probe.depth_mm() > 0 &&
                     session_.scenario().problem.anatomy.is_patient();
  if (is_in) return steer_to(TablePoint(path.to));
  place(TablePoint(path.from), TablePoint(path.to));
}

void Aiming::begin_injecting(double ml) {
  cancel();
  ml_ = ml;
  step_ = Step::injection;
}

void Aiming::begin_picking(QString prompt, bool is_on_surface,
                           std::function<void(const Vec3&)> on_pick) {
  cancel();
  prompt_ = std::move(prompt);
  is_on_surface_ = is_on_surface;
  on_pick_ = std::move(on_pick);
  step_ = Step::pick;
}

void Aiming::cancel() {
  step_ = Step::none;
  session_.view().guide.reset();
}

void Aiming::choose(const RestPoint& point) {
  if (step_ == Step::pick) {
    cancel();
    const auto on_pick = std::move(on_pick_);  // The callback may start another pick.
    on_pick(point.mm);
  } else if (step_ == Step::injection) {
    session_.send_to_all(action::Inject{point, ml_});
    cancel();
  } else {
    choose(Motion().to_table(point));
  }
}

void Aiming::choose(const TablePoint& point) {
  std::optional<Rod>& guide = session_.view().guide;
  if (step_ == Step::entry) {
    guide = Rod{point.mm, point.mm};
    step_ = Step::target;
  } else if (step_ == Step::target && guide && glm::distance(point.mm, guide->from) >= 1) {
    place(TablePoint(guide->from), point);
  }
}

void Aiming::choose_in_picture(const Beam& beam, const glm::dvec2& position_mm,
                               const Motion& motion) {
  const TablePoint point = beam.point_at(position_mm);
  if (step_ == Step::injection || step_ == Step::pick) return choose(motion.to_rest(point));
  if (step_ == Step::target) return choose(point);
  if (session_.handling() != Handling::assisted) return choose_by_hand(beam, position_mm);
  UltrasoundSettings settings = session_.ultrasound();
  if (step_ == Step::none && !settings.guide_mm) return;
  if (!session_.scenario().exercise.allows(Aid::guide)) return;
  settings.guide_mm = position_mm;
  settings.guide_deg.reset();
  settings.is_guide_on_left = false;
  session_.set_ultrasound(settings);
  if (step_ == Step::entry) {
    place(beam.point_at(Beam::guide_bracket_mm), point);
  } else if (session_.held() != nullptr && !session_.held()->setting) {
    steer_to(point);
  }
}

/// The entry is level with the transducer's face, on the side and at the distance that was clicked.
void Aiming::choose_by_hand(const Beam& beam, const glm::dvec2& position_mm) {
  if (step_ != Step::entry) return;
  const glm::dvec2& nearest_mm = Beam::guide_bracket_mm;
  choose(
      beam.point_at({std::copysign(std::max(std::abs(position_mm.x), nearest_mm.x), position_mm.x),
                     nearest_mm.y}));
}

void Aiming::steer_to(const TablePoint& target) {
  const ProbeStatus* held = session_.held();
  if (held == nullptr) return;
  const Vec3 direction = target - held->on_table.path.entry;
  if (glm::length(direction) < 1) return;
  session_.send_to_held(action::Steer{glm::normalize(direction)});
  targets_[session_.view().probe] = target;
}

void Aiming::place(const TablePoint& entry, const TablePoint& target) {
  constexpr double speed_mm_s = 30;
  const Vec3 axis = glm::normalize(target - entry);
  gpu::View& view = session_.view();
  const Anatomy& anatomy = session_.scenario().problem.anatomy;
  if (anatomy.is_patient()) {
    const TablePoint skin(anatomy.body.skin_along({target.mm, axis}).value_or(entry.mm));
    session_.hold_at_skin(model_, skin, axis);
    targets_[view.probe] = target;
  } else {
    // The probe starts just outside, and stops with its lesion centred on the target.
    const double beyond_mm = find_model(session_.scenario().models, model_).tip_beyond_middle_mm();
    session_.send_to_held(action::Insert{.model = model_,
                                         .entry_mm = entry.mm - run_up_mm * axis,
                                         .tip_mm = target.mm + beyond_mm * axis,
                                         .speed_mm_s = speed_mm_s});
  }
  view.cut = {view.cut.kind, view.camera.backward()};
  cancel();
}

std::optional<double> Aiming::remaining_mm() const {
  const ProbeStatus* held = session_.held();
  const auto target = targets_.find(session_.view().probe);
  if (held == nullptr || target == targets_.end() || session_.handling() != Handling::assisted ||
      held->is_tracked)
    return std::nullopt;
  const Probe& probe = held->probe;
  return glm::length(target->second - held->on_table.path.entry) +
         probe.model.tip_beyond_middle_mm() -
         glm::dot(held->destination - probe.path.entry, probe.axis());
}

}  // namespace ablate::app
