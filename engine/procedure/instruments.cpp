#include "engine/procedure/instruments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// Why that action makes no sense for that kind of probe; empty if it does.
std::string misfit(const Action& action, const ProbeModel& model) {
  if (std::holds_alternative<action::Deploy>(action) && model.tines == 0) {
    return fmt::format("{} has no tines to deploy; use an umbrella", model.name);
  }
  const auto* start = std::get_if<action::Start>(&action);
  if (start == nullptr || model.freezes == (start->setting.mode == Mode::freeze)) return {};
  return model.freezes
             ? fmt::format("{} is a cryoprobe; use the mode \"freeze\"", model.name)
             : fmt::format("{} cannot freeze; use a cryoprobe, or an RF mode", model.name);
}

bool must_wait(const Action& action, const Instrument& held) {
  if (std::holds_alternative<action::Deploy>(action)) return held.is_moving();
  return (held.is_going_in || !held.waiting.empty()) &&
         (std::holds_alternative<action::Advance>(action) ||
          std::holds_alternative<action::Start>(action));
}

}  // namespace

void require_in_tissue(const Probe& probe, const Box& domain) {
  if (probe.lies_within(domain)) return;
  throw InputError(fmt::format(
      "with its tip at {}, the active part of {} lies outside the tissue; keep all of it between "
      "{} and {}",
      to_text(probe.tip_mm), probe.model.name, to_text(domain.low), to_text(domain.high)));
}

Instruments::Instruments(const Scenario& scenario) : scenario_(&scenario) {
  for (const Probe& probe : scenario.probes) slots_.emplace_back(Instrument{probe});
}

Vec3 Instruments::first_axis() const {
  if (first_axis_) return *first_axis_;
  for (const std::optional<Instrument>& slot : slots_) {
    if (slot) return slot->probe.axis;
  }
  return {0, 0, 1};
}

bool Instruments::is_any_moving() const {
  return std::ranges::any_of(slots_, [](const auto& slot) { return slot && slot->is_moving(); });
}

std::size_t Instruments::insert(const action::Insert& insert, std::optional<std::size_t> index) {
  const auto first_empty = std::ranges::find_if(slots_, [](const auto& slot) { return !slot; });
  const std::size_t slot = index.value_or(first_empty - slots_.begin());
  if (slot >= Applicator::most) {
    throw InputError(fmt::format("at most {} probes can be in; remove one", Applicator::most));
  }
  Instrument instrument{Probe::aimed(find_model(scenario_->models, insert.model), insert.entry_mm,
                                     insert.tip_mm, insert.roll_deg)};
  require_in_tissue(instrument.probe, scenario_->problem.anatomy.domain);
  if (insert.speed_mm_s) {
    instrument.travel_mm = instrument.probe.depth_mm();
    instrument.speed_mm_s = *insert.speed_mm_s;
    instrument.is_going_in = true;
    instrument.probe.tip_mm = insert.entry_mm;
  }

  slots_.resize(std::max(slots_.size(), slot + 1));
  slots_[slot] = std::move(instrument);
  return slot;
}

std::vector<std::size_t> Instruments::addressed(const Command& command) const {
  std::vector<std::size_t> found;
  std::string reason =
      command.probe ? fmt::format("there is no probe {}; probes count from 0", *command.probe)
                    : "no probe is in; insert one first";
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    const std::optional<Instrument>& slot = slots_[index];
    if (!slot || command.probe.value_or(index) != index) continue;
    reason = misfit(command.action, slot->probe.model);
    if (reason.empty()) found.push_back(index);
  }
  // A probe that has been pulled out of the tissue does not keep the others from starting.
  const auto is_out = [&](std::size_t index) {
    const std::optional<Instrument>& slot = slots_[index];
    return slot && !slot->is_going_in &&
           !slot->probe.lies_within(scenario_->problem.anatomy.domain);
  };
  if (std::holds_alternative<action::Start>(command.action) &&
      !std::ranges::all_of(found, is_out)) {
    std::erase_if(found, is_out);
  }
  const bool stops_all = std::holds_alternative<action::Stop>(command.action) && !command.probe;
  if (found.empty() && !stops_all) throw InputError(reason);
  return found;
}

void Instruments::handle(std::optional<Instrument>& slot, const Action& action) const {
  if (!slot) return;
  const Box& domain = scenario_->problem.anatomy.domain;
  Instrument& held = *slot;
  if (const auto* advance = std::get_if<action::Advance>(&action)) {
    if (held.probe.has_tines_out()) {
      throw InputError("the probe cannot move while its tines are out; deploy them to 0 first");
    }
    held.travel_mm += advance->by_mm;
    held.speed_mm_s = advance->speed_mm_s;
    const Ray onward{held.destination().tip_mm, held.probe.axis};
    const auto ahead = domain.chord(onward);
    if (advance->by_mm > 0 && (!ahead || ahead->leave <= 0)) {
      throw InputError("the tip would come out at the far side of the tissue; advance it less");
    }
  } else if (const auto* deploy = std::get_if<action::Deploy>(&action)) {
    held.probe.deployed = deploy->fraction;
    if (deploy->fraction > 0) require_in_tissue(held.probe, domain);
  } else if (std::holds_alternative<action::Start>(action)) {
    require_in_tissue(held.probe, domain);
  } else if (std::holds_alternative<action::Stop>(action)) {
    std::erase_if(held.waiting, [](const Command& each) {
      return std::holds_alternative<action::Start>(each.action);
    });
  } else if (std::holds_alternative<action::Remove>(action)) {
    slot.reset();
  }
}

std::vector<std::size_t> Instruments::apply(const Command& command) {
  try {
    return carry_out(command);
  } catch (const InputError& error) {
    if (command.place.empty()) throw;
    throw InputError(fmt::format("{}: {}", command.place, error.what()));
  }
}

std::vector<std::size_t> Instruments::carry_out(const Command& command) {
  const Action& action = command.action;
  if (const auto* added = std::get_if<action::Insert>(&action)) {
    return {insert(*added, command.probe)};
  }
  if (std::holds_alternative<action::Coolant>(action) && !command.probe) return {};
  if (std::holds_alternative<action::Clamp>(action)) return {};

  Slots after = slots_;
  std::vector<std::size_t> done;
  for (const std::size_t index : addressed(command)) {
    std::optional<Instrument>& slot = after[index];
    if (slot && must_wait(action, *slot)) {
      slot->waiting.push_back({action, index, command.place});
    } else {
      handle(slot, action);
      done.push_back(index);
    }
  }
  slots_ = std::move(after);
  if (std::holds_alternative<action::Start>(action) && !done.empty()) first_axis_ = first_axis();
  return done;
}

std::vector<Command> Instruments::move() {
  std::vector<Command> released;
  for (std::optional<Instrument>& slot : slots_) {
    if (!slot) continue;
    Instrument& held = *slot;
    if (!held.is_moving()) {
      held.force.rest(tick_s);
      continue;
    }
    const double hand_mm = std::copysign(held.speed_mm_s * tick_s, held.travel_mm);
    const double gained_mm =
        held.force.push(scenario_->problem, held.probe, hand_mm, std::abs(held.travel_mm));
    held.probe = held.probe.advanced(gained_mm);
    held.travel_mm -= gained_mm;
    if (std::abs(held.travel_mm) > 1e-9) continue;
    held.travel_mm = 0;
    held.is_going_in = false;
    for (Command& command : std::exchange(held.waiting, {})) released.push_back(std::move(command));
  }
  return released;
}

void check_script(const Scenario& scenario) {
  Instruments instruments(scenario);
  Tick now = 0;
  const auto move_until = [&](Tick end) {
    for (; now < end && instruments.is_any_moving(); ++now) {
      for (const Command& command : instruments.move()) instruments.apply(command);
    }
    // Tented tissue creeps back meanwhile, which changes when the next move ends.
    constexpr Tick creep_ticks = Tick{15} * ticks_per_s;
    for (const Tick rested = std::min(end, now + creep_ticks); now < rested; ++now) {
      instruments.move();
    }
    now = end;
  };
  for (const Event& event : scenario.events) {
    move_until(event.at);
    instruments.apply(event.command);
  }
  move_until(to_ticks(Scenario::longest_s));
}

}  // namespace ablate
