#include "engine/needle/instruments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/needle/capsule_strain.hpp"
#include "engine/needle/needle_motion.hpp"

namespace ablate {
namespace {

/// How far off the skin a needle can be drawn back.
constexpr double clearance_mm = 10;

void require_tines_in(const Instrument& needle) {
  if (!needle.probe.has_tines_out()) return;
  throw InputError("the probe cannot move while its tines are out; pull them in first");
}

void set_travel(Instrument& needle, const action::Advance& advance, const Anatomy& anatomy) {
  require_tines_in(needle);
  needle.travel_mm += advance.by_mm;
  needle.speed_mm_s = advance.speed_mm_s;
  if (anatomy.is_patient()) {  // It can go from just off the skin until its hub is on the skin.
    const double depth_mm = needle.depth_mm();
    needle.travel_mm = glm::clamp(needle.travel_mm, std::min(-clearance_mm - depth_mm, 0.0),
                                  std::max(needle.probe.model.shaft_mm - depth_mm, 0.0));
    return;
  }
  const auto ahead = anatomy.domain.chord({needle.destination().tip_mm(), needle.probe.axis()});
  if (advance.by_mm > 0 && (!ahead || ahead->leave <= 0)) {
    throw InputError("the tip would come out at the far side of the tissue; advance it less");
  }
}

}  // namespace

bool is_in_tissue(const Probe& probe, const Anatomy& anatomy) {
  return probe.is_within(anatomy.domain) &&
         (!anatomy.is_patient() || anatomy.holds(probe.tip_mm()));
}

bool is_exposed(const Probe& probe, const Anatomy& anatomy) {
  return anatomy.is_patient() && std::ranges::any_of(probe.active_rods(), [&](const Rod& rod) {
           return !anatomy.holds(rod.from) || !anatomy.holds(rod.to);
         });
}

void require_in_reach(const Instrument& needle, const Anatomy& anatomy) {
  // A trainee is not given coordinates, which would mean nothing to them.
  if (needle.is_by_hand && anatomy.is_patient() && !needle.probe.is_within(anatomy.domain)) {
    throw InputError("the needle's tip is too far from the liver; bring it there first");
  }
  require_in_domain(needle.probe, anatomy);
  if (!is_in_tissue(needle.probe, anatomy)) {
    throw InputError("the needle's tip is outside the patient; push it in first");
  }
}

void require_in_domain(const Probe& probe, const Anatomy& anatomy) {
  const Box& domain = anatomy.domain;
  if (anatomy.mesh && !std::ranges::all_of(probe.active_rods(), [&](const Rod& rod) {
        return anatomy.holds(rod.from) && anatomy.holds(rod.to);
      })) {
    throw InputError(fmt::format(
        "with its tip at {}, the active part of {} lies outside the mesh; move it inside",
        to_text(probe.tip_mm()), probe.model.name));
  }
  if (probe.is_within(domain)) return;
  throw InputError(fmt::format(
      "with its tip at {}, the active part of {} lies outside the tissue; keep all of it between "
      "{} and {}",
      to_text(probe.tip_mm()), probe.model.name, to_text(domain.low), to_text(domain.high)));
}

Instruments::Instruments(const Scenario& scenario) : scenario_(&scenario) {
  for (const Probe& probe : scenario.probes) {
    Instrument needle{entering_at_skin(probe, anatomy())};
    follow_breath(needle, anatomy(), Motion());
    slots_.emplace_back(std::move(needle));
  }
}

Vec3 Instruments::first_axis() const {
  if (first_axis_) return *first_axis_;
  for (const std::optional<Instrument>& slot : slots_) {
    if (slot && !slot->probe.model.is_for_fluid()) return slot->probe.axis();
  }
  return {0, 0, 1};
}

bool Instruments::is_any_moving() const {
  return std::ranges::any_of(slots_, [](const auto& slot) { return slot && slot->is_moving(); });
}

std::optional<std::size_t> Instruments::obstacle(const Probe& probe, std::size_t own) const {
  std::optional<std::size_t> found;
  for_each([&](std::size_t index, const Instrument& other) {
    if (!found && index != own && collides(probe, other.probe, *scenario_)) found = index;
  });
  return found;
}

void Instruments::require_room(const Probe& probe, std::size_t own) const {
  if (obstacle(probe, own)) throw InputError("another needle is in the way; aim beside it");
}

/// Takes back as much of the advance from `before` as makes the needle collide.
void Instruments::stop_at_obstacle(Instrument& needle, std::size_t own,
                                   const Instrument& before) const {
  const double gained_mm =
      glm::dot(needle.probe.tip_mm() - before.probe.tip_mm(), before.probe.axis());
  needle.blocked_by = gained_mm > 0 ? obstacle(needle.probe, own) : std::nullopt;
  if (!needle.blocked_by) return;
  const auto has_room = [&](double by_mm) { return !obstacle(before.probe.advanced(by_mm), own); };
  needle.probe = before.probe;
  needle.shaft = before.shaft;
  move_along(needle, scenario_->problem, find_crossing(gained_mm, 0, has_room));
  needle.force = {};
  needle.travel_mm = 0;
}

std::size_t Instruments::slot_for(std::optional<std::size_t> index) const {
  const auto first_empty = std::ranges::find_if(slots_, [](const auto& slot) { return !slot; });
  const std::size_t slot = index.value_or(first_empty - slots_.begin());
  if (slot >= max_probes) {
    throw InputError(fmt::format("at most {} probes can be in; remove one", max_probes));
  }
  return slot;
}

void Instruments::put(std::size_t slot, Instrument needle) {
  slots_.resize(std::max(slots_.size(), slot + 1));
  slots_[slot] = std::move(needle);
}

std::size_t Instruments::insert(const action::Insert& insert, std::optional<std::size_t> index) {
  const std::size_t slot = slot_for(index);
  const ProbeModel& model = find_model(scenario_->models, insert.model);
  Instrument needle{entering_at_skin(
      Probe::aimed(model, insert.entry_mm, insert.tip_mm, insert.roll_deg), anatomy())};
  Probe& probe = needle.probe;
  needle.is_by_hand = insert.is_by_hand;
  if (!anatomy().is_patient() || !insert.is_by_hand) require_in_domain(probe, anatomy());
  if (anatomy().is_patient() && probe.depth_mm() > model.shaft_mm) {
    throw InputError(
        fmt::format("the tip would lie {:.0f} mm deep, and the shaft is {:.0f} mm long; "
                    "enter nearer to it",
                    probe.depth_mm(), model.shaft_mm));
  }
  if (!insert.is_at_once && probe.depth_mm() > 0) {
    needle.travel_mm = probe.depth_mm();
    needle.speed_mm_s = insert.speed_mm_s;
    needle.is_going_in = true;
    probe.path.tip = probe.path.entry;
  }
  if (insert.is_by_hand) give_to_hand(needle, HandError::Support::none);
  follow_breath(needle, anatomy(), Motion());
  if (!needle.is_going_in) require_room(probe, slot);
  put(slot, std::move(needle));
  return slot;
}

Instruments::Indices Instruments::addressed(std::optional<std::size_t> named,
                                            const Objection& objection) const {
  Indices found;
  std::string reason = named ? fmt::format("there is no probe {}; probes count from 0", *named)
                             : "no probe is in; insert one first";
  for_each([&](std::size_t index, const Instrument& needle) {
    if (named.value_or(index) != index) return;
    reason = objection ? objection(needle.probe.model) : "";
    if (reason.empty()) found.push_back(index);
  });
  if (found.empty()) throw InputError(reason);
  return found;
}

void Instruments::require_probe(std::size_t index) const {
  static_cast<void>(addressed(index));
}

Instruments::Indices Instruments::change(
    const Command& command, const Indices& probes, MustWait must_wait,
    const std::function<void(Instrument&, std::size_t)>& apply) {
  Slots after = slots_;
  Indices done;
  for (const std::size_t index : probes) {
    std::optional<Instrument>& needle = after[index];
    if (!needle) continue;
    if (must_wait != nullptr && must_wait(*needle)) {
      needle->waiting.push_back(command);
      needle->waiting.back().probe = index;
    } else {
      apply(*needle, index);
      done.push_back(index);
    }
  }
  slots_ = std::move(after);
  return done;
}

Instruments::Indices Instruments::advance(const Command& command, const action::Advance& advance) {
  const auto is_busy = [](const Instrument& needle) { return needle.is_busy(); };
  return change(command, addressed(command.probe), is_busy,
                [&](Instrument& needle, std::size_t) { set_travel(needle, advance, anatomy()); });
}

Instruments::Indices Instruments::turn(const Command& command, const Motion& motion,
                                       const std::function<Vec3(Instrument&)>& aim) {
  const auto is_going_in = [](const Instrument& needle) { return needle.is_going_in; };
  return change(command, addressed(command.probe), is_going_in,
                [&](Instrument& needle, std::size_t index) {
                  require_tines_in(needle);
                  pivot(needle, scenario_->problem, motion, aim(needle));
                  follow_breath(needle, anatomy(), motion);
                  require_room(needle.probe, index);
                  needle.blocked_by.reset();
                  needle.is_in_guide = false;
                });
}

Instruments::Indices Instruments::steer(const Command& command, const Vec3& direction,
                                        const Motion& motion) {
  return turn(command, motion, [&](const Instrument& needle) {
    return needle.hand_error ? needle.hand_error->aim(direction) : direction;
  });
}

Instruments::Indices Instruments::deploy(const Command& command, double fraction) {
  const Indices umbrellas = addressed(command.probe, [](const ProbeModel& model) {
    return model.tines > 0 ? "" : model.name + " has no tines to deploy; use an umbrella";
  });
  const auto is_moving = [](const Instrument& needle) { return needle.is_moving(); };
  return change(command, umbrellas, is_moving, [&](Instrument& needle, std::size_t) {
    needle.probe.deployed = fraction;
    if (fraction > 0) require_in_reach(needle, anatomy());
  });
}

Instruments::Indices Instruments::stop(const Command& command) {
  const bool is_any_in = std::ranges::any_of(slots_, &std::optional<Instrument>::has_value);
  if (!command.probe && !is_any_in) return {};
  return change(command, addressed(command.probe), nullptr, [](Instrument& needle, std::size_t) {
    needle.syringe.reset();
    std::erase_if(needle.waiting, [](const Command& each) { return is_start(each.action); });
  });
}

void Instruments::require_removable(std::size_t index, Author author) const {
  if (author == Author::script || scenario_->format < 2 || !anatomy().is_patient() ||
      index >= slots_.size())
    return;
  if (const std::optional<Instrument>& needle = slots_[index]) require_tines_in(*needle);
}

Instruments::Indices Instruments::remove(const Command& command) {
  Indices probes = addressed(command.probe);
  for (const std::size_t index : probes) require_removable(index, command.author);
  for (const std::size_t index : probes) {
    const std::optional<Instrument> gone = std::exchange(slots_[index], std::nullopt);
    if (gone && gone->is_tracked) waits_for_withdrawal_ = true;
  }
  return probes;
}

std::vector<Command> Instruments::move(const Motion& motion) {
  std::vector<Command> released;
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    std::optional<Instrument>& slot = slots_[index];
    if (!slot) continue;
    Instrument& needle = *slot;
    if (needle.syringe && needle.syringe->ml <= 0) needle.syringe.reset();
    if (!needle.is_moving()) {
      strain_capsule(needle, motion, 0);
      needle.force.rest(tick_s);
      continue;
    }
    const Instrument before = needle;
    slide(needle, scenario_->problem, motion);
    stop_at_obstacle(needle, index, before);
    follow_breath(needle, anatomy(), motion);
    strain_capsule(needle, motion, needle.depth_mm() - before.depth_mm());
    if (std::abs(needle.travel_mm) > 1e-9) continue;
    needle.travel_mm = 0;
    needle.is_going_in = false;
    std::ranges::move(needle.waiting, std::back_inserter(released));
    needle.waiting.clear();
  }
  return released;
}

}  // namespace ablate
