#include "engine/procedure/bedside.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/anatomy/dextrose.hpp"
#include "engine/base/error.hpp"
#include "engine/base/overloaded.hpp"

namespace ablate {
namespace {

std::vector<Aid> aids_for(const Action& action) {
  using Aids = std::vector<Aid>;
  return std::visit(
      Overloaded{[](const action::Scan&) { return Aids{Aid::ct}; },
                 [](const action::Inject&) { return Aids{Aid::dextrose}; },
                 [](const action::Breath& call) { return Aids(call.holds, Aid::breath_hold); },
                 [](const action::Clamp& clamp) { return Aids(clamp.on, Aid::clamp); },
                 [](const action::Ultrasound& request) {
                   Aids aids{Aid::ultrasound};
                   if (request.setting.has_doppler) aids.push_back(Aid::doppler);
                   if (request.setting.guide_mm) aids.push_back(Aid::guide);
                   return aids;
                 },
                 [](const auto&) { return Aids(); }},
      action);
}

/// An exercise limits the trainee, and not its own script.
void require_allowed(const Exercise& exercise, const Action& action) {
  for (const Aid aid : aids_for(action)) {
    if (exercise.allows(aid)) continue;
    throw InputError(fmt::format("this exercise does not allow the aid \"{}\"",
                                 aid_names.at(static_cast<std::size_t>(aid))));
  }
  const auto* insert = std::get_if<action::Insert>(&action);
  if (insert != nullptr && !exercise.allows(insert->model)) {
    throw InputError(fmt::format("this exercise allows only {}", fmt::join(exercise.probes, ", ")));
  }
}

}  // namespace

SharedScenario after_injection(const Scenario& before, const action::Inject& dose) {
  auto after = std::make_shared<Scenario>(before);
  Problem& problem = after->problem;
  problem.anatomy = with_dextrose(problem.anatomy, problem.tissues, dose.at_mm, dose.ml);
  return after;
}

Bedside::Bedside(SharedScenario scenario)
    : present_(std::move(scenario)), instruments_(*present_), ultrasound_(present_->ultrasound) {
  for (const std::optional<Instrument>& slot : instruments_.slots()) {
    if (slot) watch().appear(*slot);
  }
}

Vec3 Bedside::breath_mm() const {
  return present_->problem.anatomy.body ? breathing_.shift_mm() : Vec3{};
}

HandlingLogger Bedside::watch() {
  const std::optional<Body>& body = present_->problem.anatomy.body;
  std::optional<Beam> beam;
  if (body && !ultrasound_.is_frozen && present_->exercise.allows(Aid::ultrasound)) {
    beam.emplace(*body, ultrasound_);
  }
  return {log_, present_->problem, to_seconds(now_), beam, breath_mm()};
}

void Bedside::note_moves(const Instruments::Slots& before) {
  for (std::size_t index = 0; index < before.size(); ++index) {
    const std::optional<Instrument>& was = before[index];
    const std::optional<Instrument>& is = instruments_.slots()[index];
    if (was && is) watch().follow(*was, *is);
  }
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

std::vector<std::size_t> Bedside::apply(const Command& command) {
  if (command.place.empty()) {
    require_allowed(present_->exercise, command.action);
    return carry_out(command);
  }
  try {
    return carry_out(command);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", command.place, error.what()));
  }
}

std::vector<std::size_t> Bedside::carry_out(const Command& command) {
  std::vector<std::size_t> probes;
  std::visit(Overloaded{[&](const action::Breath& call) {
                          call.holds ? breathing_.hold() : breathing_.release();
                        },
                        [&](const action::Cough&) { breathing_.cough(); },
                        [&](const action::Inject& dose) { inject(dose); },
                        [&](const action::Ultrasound& request) { ultrasound_ = request.setting; },
                        [&](const action::Scan&) { log_.scans_s.push_back(to_seconds(now_)); },
                        [&](const action::Insert&) {
                          probes = instruments_.apply(command, breath_mm());
                          if (const auto& added = instruments_.slots()[probes[0]])
                            watch().appear(*added);
                        },
                        [&](const auto&) {
                          const Instruments::Slots before = instruments_.slots();
                          probes = instruments_.apply(command, breath_mm());
                          note_moves(before);
                        }},
             command.action);
  return probes;
}

std::vector<Command> Bedside::tick() {
  ++now_;
  breathing_.advance(tick_s);
  if (!instruments_.is_any_moving()) return instruments_.move(breath_mm());
  const Instruments::Slots before = instruments_.slots();
  std::vector<Command> released = instruments_.move(breath_mm());
  note_moves(before);
  return released;
}

void check_script(const SharedScenario& scenario) {
  // What a conditional event will have done by then cannot be known ahead.
  const auto moves_a_probe = [](const Trigger& trigger) {
    const Action& action = trigger.event.command.action;
    return std::holds_alternative<action::Insert>(action) ||
           std::holds_alternative<action::Advance>(action) ||
           std::holds_alternative<action::Deploy>(action);
  };
  if (std::ranges::any_of(scenario->triggers, moves_a_probe)) return;

  Bedside bedside(scenario);
  Tick now = 0;
  const auto tick = [&] {
    for (const Command& command : bedside.tick()) bedside.apply(command);
    ++now;
  };
  for (const Event& event : scenario->events) {
    while (now < event.at) tick();
    bedside.apply(event.command);
  }
  while (now < to_ticks(Scenario::longest_s) && bedside.instruments().is_any_moving()) tick();
}

}  // namespace ablate
