#include "engine/needle/instruments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/needle/needle_motion.hpp"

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
  if (std::holds_alternative<action::Steer>(action)) return held.is_going_in;
  return (held.is_going_in || !held.waiting.empty()) &&
         (std::holds_alternative<action::Advance>(action) ||
          std::holds_alternative<action::Start>(action));
}

/// Coordinates mean nothing to a trainee.
void require_in_reach(const Instrument& held, const Anatomy& anatomy) {
  if (held.is_by_hand && anatomy.body && !held.probe.lies_within(anatomy.domain))
    throw InputError("the needle's tip is too far from the liver; bring it there first");
  require_in_domain(held.probe, anatomy);
  if (!is_in_tissue(held.probe, anatomy))
    throw InputError("the needle's tip is outside the patient; push it in first");
}

}  // namespace

bool is_in_tissue(const Probe& probe, const Anatomy& anatomy) {
  return probe.lies_within(anatomy.domain) && (!anatomy.body || anatomy.holds(probe.tip_mm));
}

void require_in_domain(const Probe& probe, const Anatomy& anatomy) {
  const Box& domain = anatomy.domain;
  if (anatomy.mesh && !std::ranges::all_of(probe.active_rods(), [&](const Rod& rod) {
        return anatomy.holds(rod.from) && anatomy.holds(rod.to);
      })) {
    throw InputError(fmt::format(
        "with its tip at {}, the active part of {} lies outside the mesh; move it inside",
        to_text(probe.tip_mm), probe.model.name));
  }
  if (probe.lies_within(domain)) return;
  throw InputError(fmt::format(
      "with its tip at {}, the active part of {} lies outside the tissue; keep all of it between "
      "{} and {}",
      to_text(probe.tip_mm), probe.model.name, to_text(domain.low), to_text(domain.high)));
}

Probe Instrument::on_table(const Vec3& breath_mm) const {
  if (!caught_mm) return probe;
  Probe moved = probe;
  moved.tip_mm += breath_mm;
  moved.entry_mm += *caught_mm;
  moved.axis = glm::normalize(moved.tip_mm - moved.entry_mm);
  return moved;
}

Instruments::Instruments(const Scenario& scenario) : scenario_(&scenario) {
  for (const Probe& probe : scenario.probes) {
    Instrument held{entering_at_skin(probe, scenario.problem.anatomy)};
    follow_breath(held, scenario.problem.anatomy, {});
    slots_.emplace_back(std::move(held));
  }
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
  if (slot >= max_probes) {
    throw InputError(fmt::format("at most {} probes can be in; remove one", max_probes));
  }
  const Anatomy& anatomy = scenario_->problem.anatomy;
  Instrument instrument{
      entering_at_skin(Probe::aimed(find_model(scenario_->models, insert.model), insert.entry_mm,
                                    insert.tip_mm, insert.roll_deg),
                       anatomy)};
  Probe& probe = instrument.probe;
  instrument.is_by_hand = insert.is_by_hand;
  if (!anatomy.body || !insert.is_by_hand) require_in_domain(probe, anatomy);
  if (anatomy.body && probe.depth_mm() > probe.model.shaft_mm) {
    throw InputError(
        fmt::format("the tip would lie {:.0f} mm deep, and the shaft is {:.0f} mm long; "
                    "enter nearer to it",
                    probe.depth_mm(), probe.model.shaft_mm));
  }
  if (insert.speed_mm_s && probe.depth_mm() > 0) {
    instrument.travel_mm = probe.depth_mm();
    instrument.speed_mm_s = *insert.speed_mm_s;
    instrument.is_going_in = true;
    probe.tip_mm = probe.entry_mm;
  }
  follow_breath(instrument, anatomy, {});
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
    return slot && !slot->is_going_in && !is_in_tissue(slot->probe, scenario_->problem.anatomy);
  };
  if (std::holds_alternative<action::Start>(command.action) &&
      !std::ranges::all_of(found, is_out)) {
    std::erase_if(found, is_out);
  }
  const bool stops_all = std::holds_alternative<action::Stop>(command.action) && !command.probe;
  if (found.empty() && !stops_all) throw InputError(reason);
  return found;
}

void Instruments::advance(Instrument& held, const action::Advance& request) const {
  const Anatomy& anatomy = scenario_->problem.anatomy;
  held.travel_mm += request.by_mm;
  held.speed_mm_s = request.speed_mm_s;
  if (anatomy.body) {  // From just off the skin until its hub is on it.
    const double depth_mm = held.probe.depth_mm();
    held.travel_mm = glm::clamp(held.travel_mm, std::min(-10 - depth_mm, 0.0),
                                std::max(held.probe.model.shaft_mm - depth_mm, 0.0));
    return;
  }
  const auto ahead = anatomy.domain.chord({held.destination().tip_mm, held.probe.axis});
  if (request.by_mm > 0 && (!ahead || ahead->leave <= 0)) {
    throw InputError("the tip would come out at the far side of the tissue; advance it less");
  }
}

void Instruments::handle(std::optional<Instrument>& slot, const Action& action) const {
  if (!slot) return;
  const Anatomy& anatomy = scenario_->problem.anatomy;
  Instrument& held = *slot;
  const auto* steering = std::get_if<action::Steer>(&action);
  const auto* pushing = std::get_if<action::Advance>(&action);
  if ((steering != nullptr || pushing != nullptr) && held.probe.has_tines_out()) {
    throw InputError("the probe cannot move while its tines are out; pull them in first");
  }
  if (steering != nullptr) {
    steer(held, scenario_->problem, steering->direction);
  } else if (pushing != nullptr) {
    advance(held, *pushing);
  } else if (const auto* deploy = std::get_if<action::Deploy>(&action)) {
    held.probe.deployed = deploy->fraction;
    if (deploy->fraction > 0) require_in_reach(held, anatomy);
  } else if (std::holds_alternative<action::Start>(action)) {
    require_in_reach(held, anatomy);
  } else if (std::holds_alternative<action::Stop>(action)) {
    std::erase_if(held.waiting, [](const Command& each) {
      return std::holds_alternative<action::Start>(each.action);
    });
  } else if (std::holds_alternative<action::Remove>(action)) {
    slot.reset();
  }
}

std::vector<std::size_t> Instruments::apply(const Command& command, const Vec3& breath_mm) {
  const Action& action = command.action;
  if (const auto* added = std::get_if<action::Insert>(&action)) {
    return {insert(*added, command.probe)};
  }
  if (std::holds_alternative<action::Coolant>(action) && !command.probe) return {};
  if (std::holds_alternative<action::Clamp>(action) ||
      std::holds_alternative<action::Fault>(action) ||
      std::holds_alternative<action::Hint>(action)) {
    return {};
  }

  Slots after = slots_;
  std::vector<std::size_t> done;
  for (const std::size_t index : addressed(command)) {
    std::optional<Instrument>& slot = after[index];
    if (slot && must_wait(action, *slot)) {
      slot->waiting.push_back({action, index, command.place});
    } else {
      handle(slot, action);
      if (slot) follow_breath(*slot, scenario_->problem.anatomy, breath_mm);
      done.push_back(index);
    }
  }
  slots_ = std::move(after);
  if (std::holds_alternative<action::Start>(action) && !done.empty()) first_axis_ = first_axis();
  return done;
}

std::vector<Command> Instruments::move(const Vec3& breath_mm) {
  std::vector<Command> released;
  for (std::optional<Instrument>& slot : slots_) {
    if (!slot) continue;
    Instrument& held = *slot;
    if (!held.is_moving()) {
      held.force.rest(tick_s);
      continue;
    }
    slide(held, scenario_->problem);
    follow_breath(held, scenario_->problem.anatomy, breath_mm);
    if (std::abs(held.travel_mm) > 1e-9) continue;
    held.travel_mm = 0;
    held.is_going_in = false;
    for (Command& command : std::exchange(held.waiting, {})) released.push_back(std::move(command));
  }
  return released;
}

}  // namespace ablate
