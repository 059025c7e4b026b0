#include "app/session/aiming.hpp"

namespace ablate::app {

void Aiming::begin_placing(const std::string& model) {
  cancel();
  model_ = model;
  step_ = Step::entry;
}

void Aiming::begin_injecting(double ml) {
  cancel();
  ml_ = ml;
  step_ = Step::injection;
}

void Aiming::begin_picking(std::string prompt, bool is_on_skin,
                           std::function<void(const Vec3&)> take) {
  cancel();
  prompt_ = std::move(prompt);
  is_on_skin_ = is_on_skin;
  take_ = std::move(take);
  step_ = Step::place;
}

void Aiming::cancel() {
  step_ = Step::none;
  session_.view().guide.reset();
}

void Aiming::choose(const Vec3& point_mm) {
  std::optional<Rod>& guide = session_.view().guide;
  if (step_ == Step::place) {
    cancel();
    std::exchange(take_, {})(point_mm);
  } else if (step_ == Step::injection) {
    session_.send_to_all(action::Inject{point_mm, ml_});
    cancel();
  } else if (step_ == Step::entry) {
    guide = Rod{point_mm, point_mm};
    step_ = Step::target;
  } else if (step_ == Step::target && guide && glm::distance(point_mm, guide->from) >= 1) {
    place(Vec3(guide->from), point_mm);
  }
}

void Aiming::choose_in_picture(const Beam& beam, const glm::dvec2& place_mm,
                               const Vec3& breath_mm) {
  const Vec3 point_mm = beam.point_at(place_mm);
  if (step_ == Step::injection) return choose(point_mm - breath_mm);
  if (step_ == Step::target) return choose(point_mm);
  UltrasoundSettings held = session_.ultrasound();
  if (step_ == Step::none && !held.guide_mm) return;
  if (!session_.scenario().exercise.allows(Aid::guide)) return;
  held.guide_mm = place_mm;
  session_.set_ultrasound(held);
  if (step_ == Step::entry) {
    place(beam.point_at(Beam::guide_bracket_mm), point_mm);
  } else if (session_.held() != nullptr && !session_.held()->setting) {
    steer_to(point_mm);
  }
}

void Aiming::steer_to(const Vec3& target_mm) {
  const ProbeStatus* held = session_.held();
  if (held == nullptr || glm::distance(target_mm, held->on_table.entry_mm) < 1) return;
  session_.send_to_held(action::Steer{glm::normalize(target_mm - held->on_table.entry_mm)});
  targets_mm_[session_.view().probe] = target_mm;
}

void Aiming::place(const Vec3& entry_mm, const Vec3& target_mm) {
  constexpr double run_up_mm = 25;
  constexpr double speed_mm_s = 30;
  const Vec3 axis = glm::normalize(target_mm - entry_mm);
  gpu::View& view = session_.view();
  if (const std::optional<Body>& body = session_.scenario().problem.anatomy.body) {
    // It waits at the skin, for the breath to be right.
    const Vec3 skin_mm = body->skin_along({target_mm, axis}).value_or(entry_mm);
    session_.send_to_held(action::Insert{model_, skin_mm - run_up_mm * axis, skin_mm - 2.0 * axis,
                                         0, action::default_speed_mm_s, true});
    targets_mm_[view.probe] = target_mm;
  } else {
    // It sets out from just beyond the subject, and ends with its lesion on the target.
    const double beyond_mm = find_model(session_.scenario().models, model_).tip_beyond_middle_mm();
    session_.send_to_held(action::Insert{model_, entry_mm - run_up_mm * axis,
                                         target_mm + beyond_mm * axis, 0, speed_mm_s});
  }
  view.cut = {view.cut.kind, view.camera.backward()};
  cancel();
}

std::optional<double> Aiming::way_left_mm() const {
  const ProbeStatus* held = session_.held();
  const auto target = targets_mm_.find(session_.view().probe);
  if (held == nullptr || target == targets_mm_.end()) return std::nullopt;
  const Probe& probe = held->probe;
  return glm::distance(target->second, held->on_table.entry_mm) +
         probe.model.tip_beyond_middle_mm() -
         glm::dot(held->destination_mm - probe.entry_mm, probe.axis);
}

}  // namespace ablate::app
