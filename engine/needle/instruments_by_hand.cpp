// What `Instruments` does beyond the assisted level: levers, the guide, the tracker and the
// syringe.

#include <utility>

#include "engine/base/error.hpp"
#include "engine/needle/instruments.hpp"
#include "engine/needle/needle_motion.hpp"
#include "engine/needle/tracked_needle.hpp"

namespace ablate {
namespace {

/// A needle waits this far off the skin.
constexpr double gap_mm = 2;
/// A needle in the wall leaves the bracket once the bracket's line passes its entry this far off.
constexpr double bracket_reach_mm = 4;
/// A tracker takes over a needle that is in the patient only from this near to its tip.
constexpr double take_over_mm = 10;

/// Returns a probe on that line, just off the skin.
Probe waiting_on(const Ray& line, const ProbeModel& model, const Anatomy& anatomy) {
  const Probe probe = entering_at_skin(Probe::aimed(model, line.origin, line.at(1)), anatomy);
  return probe.advanced(-gap_mm - probe.depth_mm());
}

}  // namespace

void Instruments::give_to_hand(Instrument& needle, HandError::Support support) {
  if (handling_ == Handling::assisted || !anatomy().is_patient()) return;
  const HandError& error =
      needle.hand_error.emplace(std::uint64_t{scenario_->seed} << 32 | ++needles_taken_, support);
  const Probe& meant = needle.probe;
  const double depth_mm = meant.depth_mm();
  Probe taken = waiting_on({error.entry_mm(meant.entry_mm()), error.aim(meant.axis())}, meant.model,
                           anatomy());
  taken.roll_deg = meant.roll_deg;
  needle.probe = taken.advanced(depth_mm - taken.depth_mm());
  needle.shaft.emplace(needle.probe, scenario_->problem);
}

std::size_t Instruments::mount(const std::string& model, const Ray& guide,
                               std::optional<std::size_t> index) {
  const std::size_t slot = slot_for(index);
  const std::optional<Instrument> before = slot < slots_.size() ? slots_[slot] : std::nullopt;
  if (before && before->depth_mm() > 0)
    throw InputError("this needle is in the patient; remove it, or add another");
  Instrument needle{.probe = waiting_on(guide, find_model(scenario_->models, model), anatomy()),
                    .is_by_hand = true,
                    .is_in_guide = true};
  give_to_hand(needle, HandError::Support::bracket);
  put(slot, std::move(needle));
  return slot;
}

void Instruments::follow_guide(const std::optional<Ray>& guide, const Motion& motion) {
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    std::optional<Instrument>& slot = slots_[index];
    if (!slot || !slot->is_in_guide) continue;
    Instrument needle = *slot;
    slot->is_in_guide = false;
    if (!guide || needle.caught) continue;
    const Ray line{guide->origin,
                   needle.hand_error ? needle.hand_error->aim(guide->direction) : guide->direction};
    const double off_mm =
        glm::length(lateral(needle.probe.entry_mm() - line.origin, line.direction));
    if (needle.depth_mm() <= 0 && anatomy().body.skin_along(line)) {
      const Probe moved = waiting_on(line, needle.probe.model, anatomy());
      needle.probe = moved.advanced(needle.depth_mm() - moved.depth_mm());
      needle.track_axis = line.direction;
      if (needle.shaft) needle.shaft.emplace(needle.probe, scenario_->problem);
    } else if (off_mm > bracket_reach_mm ||
               !try_lever(needle, scenario_->problem, motion, line.direction)) {
      continue;
    }
    if (!obstacle(needle.probe, index)) slot = std::move(needle);
  }
}

Instruments::Indices Instruments::lever(const Command& command, const action::Lever& lever,
                                        const Motion& motion) {
  return turn(command, motion, [&](Instrument& needle) {
    const Vec3 side = lateral(lever.towards, needle.hand());
    if (glm::length(side) < 1e-6) throw InputError("a needle cannot be levered along itself");
    const Vec3 way = glm::normalize(side);
    return needle.hand_error ? needle.hand_error->turn(needle.hand(), way, lever.by_deg)
                             : needle.hand() + std::tan(glm::radians(lever.by_deg)) * way;
  });
}

Instruments::Indices Instruments::twist(const Command& command, double by_deg) {
  return change(command, addressed(command.probe), nullptr, [&](Instrument& needle, std::size_t) {
    Probe& probe = needle.probe;
    if (probe.has_tines_out() || (probe.model.needles > 1 && anatomy().holds(probe.tip_mm())))
      throw InputError("the tissue holds its needles; it can be twisted only once they are out");
    if (needle.shaft) return needle.shaft->twist(probe, by_deg);
    probe.roll_deg = std::remainder(probe.roll_deg + by_deg, 360);
  });
}

Instruments::Indices Instruments::infuse(const Command& command, const action::Infuse& dose) {
  const Indices needles = addressed(command.probe, [](const ProbeModel& model) {
    return model.is_for_fluid() ? "" : "dextrose goes through the fluid needle; place that first";
  });
  const auto is_going_in = [](const Instrument& needle) { return needle.is_going_in; };
  return change(command, needles, is_going_in, [&](Instrument& needle, std::size_t) {
    needle.syringe.reset();
    if (dose.ml > 0) needle.syringe = {.ml = dose.ml, .ml_s = dose.ml_s};
  });
}

bool Instruments::follow_tracker(const Command& command, const action::Pose& wanted,
                                 const Motion& motion) {
  const Ray pose{wanted.tip_mm, glm::normalize(wanted.axis)};
  const Problem& problem = scenario_->problem;
  const bool is_outside = !depth_of_pose_mm(pose, anatomy());
  std::optional<std::size_t> named = command.probe;
  for_each([&](std::size_t index, const Instrument& needle) {
    if (!named && needle.is_tracked) named = index;
  });
  const std::size_t index = slot_for(named);
  const ProbeModel& model = find_model(scenario_->models, wanted.model);
  for (std::size_t other = 0; other < slots_.size(); ++other) {
    std::optional<Instrument>& slot = slots_[other];
    if (other == index || !slot || !slot->is_tracked) continue;
    slot->is_tracked = false;
    waits_for_withdrawal_ = true;
  }

  std::optional<Instrument> needle = index < slots_.size() ? slots_[index] : std::nullopt;
  if (!needle || (needle->depth_mm() <= 0 && needle->travel_mm <= 0)) {
    waits_for_withdrawal_ = waits_for_withdrawal_ && !is_outside;
    if (waits_for_withdrawal_) return false;
    put(index, needle_at_pose(model, pose, problem));
    return !is_outside;
  }
  if (!needle->is_tracked) {
    const Vec3 tip_mm = needle->in_wall(needle->probe.tip_mm()).mm;
    if (needle->is_going_in || glm::distance(tip_mm, pose.origin) > take_over_mm) return false;
    if (!needle->shaft) needle->shaft.emplace(needle->probe, problem);
    needle->hand_error.reset();
    needle->is_in_guide = waits_for_withdrawal_ = false;
    needle->is_tracked = needle->is_by_hand = true;
  }
  const bool moves = follow_pose(*needle, pose, problem, motion);
  if (moves && obstacle(needle->probe, index)) return false;
  slots_[index] = std::move(needle);
  return moves;
}

}  // namespace ablate
