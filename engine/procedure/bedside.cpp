#include "engine/procedure/bedside.hpp"

#include <fmt/format.h>

#include "engine/anatomy/dextrose.hpp"
#include "engine/base/error.hpp"

namespace ablate {

SharedScenario after_injection(const Scenario& before, const action::Inject& dose) {
  auto after = std::make_shared<Scenario>(before);
  Problem& problem = after->problem;
  problem.anatomy =
      with_dextrose(problem.anatomy, problem.tissues, dose.at.mm, dose.ml, before.format >= 2);
  return after;
}

SharedScenario with_pools(SharedScenario scenario, std::span<const Pool> pools) {
  for (const Pool& pool : pools)
    scenario = after_injection(*scenario, {RestPoint(pool.at_mm), pool.ml});
  return scenario;
}

Bedside::Bedside(SharedScenario scenario)
    : without_pools_(std::move(scenario)),
      present_(without_pools_),
      instruments_(*present_),
      breathing_(present_->breathing),
      ultrasound_(present_->ultrasound) {
  set_handling(present_->exercise.handling.value_or(Handling::assisted));
  for (const std::optional<Instrument>& slot : instruments_.slots()) {
    if (slot) logger().appear(*slot);
  }
}

std::optional<Beam> Bedside::live_beam() const {
  const Anatomy& anatomy = present_->problem.anatomy;
  const bool is_live = anatomy.is_patient() && !ultrasound_.is_frozen &&
                       ultrasound_.touches_skin() && present_->exercise.allows(Aid::ultrasound);
  return is_live ? std::optional(Beam(anatomy.body, ultrasound_)) : std::nullopt;
}

HandlingLogger Bedside::logger() {
  return {log_, present_->problem, now_s(), live_beam(), motion()};
}

void Bedside::log_moves(const Instruments::Slots& before) {
  for (std::size_t index = 0; index < before.size(); ++index) {
    const std::optional<Instrument>& was = before[index];
    const std::optional<Instrument>& is = instruments_.slots()[index];
    if (was && is) logger().follow(*was, *is);
  }
}

std::size_t Bedside::insert(const action::Insert& insert, std::optional<std::size_t> index) {
  const std::size_t slot = instruments_.insert(insert, index);
  if (const auto& added = instruments_.slots()[slot]) logger().appear(*added);
  return slot;
}

void Bedside::steer(const Command& command, const Vec3& direction) {
  const Instruments::Slots before = instruments_.slots();
  instruments_.steer(command, direction, motion());
  log_moves(before);
}

std::size_t Bedside::mount(const std::string& model, std::optional<std::size_t> index) {
  if (!present_->problem.anatomy.is_patient())
    throw InputError("only a whole patient has a transducer with a guide");
  const std::optional<Ray> line = guide();
  if (!line) throw InputError("the transducer has no guide on the skin; switch the guide on");
  return instruments_.mount(model, *line, index);
}

void Bedside::lever(const Command& command, const action::Lever& lever) {
  const Instruments::Slots before = instruments_.slots();
  instruments_.lever(command, lever, motion());
  log_moves(before);
}

bool Bedside::follow_tracker(const Command& command, const action::Pose& pose) {
  const Instruments::Slots before = instruments_.slots();
  const bool moves = instruments_.follow_tracker(command, pose, motion());
  if (moves) log_moves(before);
  return moves;
}

std::optional<Ray> Bedside::guide() const {
  const Anatomy& anatomy = present_->problem.anatomy;
  const std::optional<GuideLine> line = GuideLine::of(ultrasound_);
  if (!line || !anatomy.is_patient() || !ultrasound_.touches_skin()) return std::nullopt;
  return Beam(anatomy.body, ultrasound_).ray_of(*line);
}

void Bedside::set_ultrasound(const UltrasoundSettings& settings) {
  const std::optional<Ray> was = guide();
  ultrasound_ = settings;
  const std::optional<Ray> is = guide();
  if (!was || (is && is->origin == was->origin && is->direction == was->direction)) return;
  const Instruments::Slots before = instruments_.slots();
  instruments_.follow_guide(is, motion());
  log_moves(before);
}

void Bedside::set_handling(Handling level) {
  log_.handling = level;
  instruments_.set_handling(level);
  breathing_.set_irregular(level != Handling::assisted);
}

void Bedside::choose_handling(Handling level) {
  if (level == log_.handling) return;
  if (!present_->problem.anatomy.is_patient())
    throw InputError("the levels of handling apply only to a whole patient");
  if (present_->exercise.handling)
    throw InputError(
        fmt::format("this exercise sets the handling to {}", enum_name(log_.handling)));
  const auto is_in_hand = [](const auto& slot) { return slot && !slot->is_tracked; };
  if (!log_.touched.empty() || injected_ml_ > 0 ||
      std::ranges::any_of(instruments_.slots(), is_in_hand))
    throw InputError("the handling is chosen before a needle is placed; remove it, or reset");
  set_handling(level);
}

void Bedside::deploy(const Command& command, double fraction) {
  const Instruments::Slots before = instruments_.slots();
  instruments_.deploy(command, fraction);
  log_moves(before);
}

void Bedside::inject(const action::Inject& dose) {
  if (injections_ == max_injections) {
    throw InputError(fmt::format("at most {} injections can be given", max_injections));
  }
  without_pools_ = after_injection(*without_pools_, dose);
  show_pools();
  injected_ml_ += dose.ml;
  ++injections_;
}

void Bedside::show_pools() {
  present_ = with_pools(without_pools_, fluid_.shown());
  instruments_.move_to(*present_);
}

bool Bedside::is_injecting() const {
  return std::ranges::any_of(instruments_.slots(),
                             [](const auto& slot) { return slot && slot->syringe; });
}

void Bedside::move_fluid() {
  const Problem& problem = present_->problem;
  instruments_.for_each_injecting([&](Instrument& needle, Instrument::Syringe& syringe) {
    const double ml = std::min(syringe.ml, syringe.ml_s * tick_s);
    // A tip in the wall is measured against the liver as it lies at rest.
    syringe.outlet = fluid_.pour(problem.anatomy, problem.tissues, needle.probe.tip_mm(), ml);
    constexpr double bursting_ml = 50;  // Within the liver; assumed.
    if (syringe.outlet == Outlet::liver) needle.capsule_cut += ml / bursting_ml;
    if (needle.capsule_cut >= 1 && !needle.tear_mm) needle.tear_mm = needle.probe.tip_mm();
    syringe.ml -= ml;
    injected_ml_ += ml;
    log_.has_hydrodissected = true;
  });
  if (fluid_.empty()) return;
  if (now_ % ticks_per_s == 0) fluid_.drain(problem.anatomy, 1);
  if (fluid_.update_shown()) show_pools();
}

std::vector<Command> Bedside::tick() {
  ++now_;
  breathing_.advance(tick_s);
  move_fluid();
  const Instruments::Slots before =
      instruments_.is_any_moving() ? instruments_.slots() : Instruments::Slots();
  std::vector<Command> released = instruments_.move(motion());
  log_moves(before);
  instruments_.for_each([&](std::size_t /*index*/, const Instrument& needle) {
    if (needle.tear_mm) logger().note_tear(*needle.tear_mm);
  });
  return released;
}

}  // namespace ablate
