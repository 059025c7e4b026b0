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

Bedside::Bedside(SharedScenario scenario)
    : present_(std::move(scenario)), instruments_(*present_), ultrasound_(present_->ultrasound) {
  for (const std::optional<Instrument>& slot : instruments_.slots()) {
    if (slot) logger().appear(*slot);
  }
}

std::optional<Beam> Bedside::live_beam() const {
  const Anatomy& anatomy = present_->problem.anatomy;
  const bool is_live =
      anatomy.is_patient() && !ultrasound_.is_frozen && present_->exercise.allows(Aid::ultrasound);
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

void Bedside::deploy(const Command& command, double fraction) {
  const Instruments::Slots before = instruments_.slots();
  instruments_.deploy(command, fraction);
  log_moves(before);
}

void Bedside::inject(const action::Inject& dose) {
  if (injections_ == max_injections) {
    throw InputError(fmt::format("at most {} injections can be given", max_injections));
  }
  present_ = after_injection(*present_, dose);
  instruments_.move_to(*present_);
  injected_ml_ += dose.ml;
  ++injections_;
}

std::vector<Command> Bedside::tick() {
  ++now_;
  breathing_.advance(tick_s);
  if (!instruments_.is_any_moving()) return instruments_.move(motion());
  const Instruments::Slots before = instruments_.slots();
  std::vector<Command> released = instruments_.move(motion());
  log_moves(before);
  return released;
}

}  // namespace ablate
