#pragma once

#include <functional>

#include "engine/needle/instrument.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Where the probes are, and what may be done with them. It is a plain value; the scenario must
/// outlive it.
///
/// Each operation returns the probes for which the command takes effect now. For a probe that must
/// first come to rest, the command waits. An operation that cannot be done throws `InputError` and
/// changes nothing.
class Instruments {
 public:
  /// A probe keeps its index until it is removed.
  using Slots = std::vector<std::optional<Instrument>>;
  using Indices = std::vector<std::size_t>;

  explicit Instruments(const Scenario& scenario);
  /// Continues the same case with a changed anatomy.
  void move_to(const Scenario& scenario) { scenario_ = &scenario; }

  std::size_t insert(const action::Insert& insert, std::optional<std::size_t> index);
  /// Puts a probe on the guide's line, just off the skin.
  std::size_t mount(const std::string& model, const Ray& guide, std::optional<std::size_t> index);
  Indices advance(const Command& command, const action::Advance& advance);
  Indices steer(const Command& command, const Vec3& direction, const Motion& motion);
  Indices lever(const Command& command, const action::Lever& lever, const Motion& motion);
  Indices twist(const Command& command, double by_deg);
  Indices infuse(const Command& command, const action::Infuse& dose);
  Indices deploy(const Command& command, double fraction);
  /// Probes that the setting joins wait for each other.
  Indices start(const Command& command, const Setting& setting);
  /// Also drops any start that is waiting. To stop all probes is no error if none is in.
  Indices stop(const Command& command);
  Indices remove(const Command& command);
  /// Throws `InputError` unless that probe is in.
  void require_probe(std::size_t index) const;
  /// Throws `InputError` if a trainee would pull open tines through a patient.
  void require_removable(std::size_t index, Author author) const;

  /// The guide has moved, or is gone. A needle in it goes along while it is outside, is levered
  /// while it is in the wall, and otherwise leaves the bracket.
  void follow_guide(const std::optional<Ray>& guide, const Motion& motion);
  /// Returns whether the pose moves a needle in the tissue. One that cannot be followed is ignored.
  bool follow_tracker(const Command& command, const action::Pose& wanted, const Motion& motion);
  /// Applies to the needles that are placed from now on.
  void set_handling(Handling handling) { handling_ = handling; }

  /// Moves the probes for one tick. Returns the commands whose wait is over.
  std::vector<Command> move(const Motion& motion);

  [[nodiscard]] const Slots& slots() const { return slots_; }
  /// Calls `visit(index, instrument)` for each probe that is in.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      if (const auto& slot = slots_[index]) visit(index, *slot);
    }
  }
  /// Calls `visit(instrument, syringe)` for each needle that injects. Both may be changed.
  template <class Visit>
  void for_each_injecting(const Visit& visit) {
    for (std::optional<Instrument>& slot : slots_) {
      if (slot && slot->syringe) visit(*slot, *slot->syringe);
    }
  }
  [[nodiscard]] bool is_any_moving() const;
  /// Returns the first probe's axis as it was at the first start.
  [[nodiscard]] Vec3 first_axis() const;

 private:
  /// Returns why an action does not suit a model, or an empty text if it does.
  using Objection = std::function<std::string(const ProbeModel&)>;
  using MustWait = bool (*)(const Instrument&);

  [[nodiscard]] const Anatomy& anatomy() const { return scenario_->problem.anatomy; }
  /// Returns the probes that are named and that the action suits, and throws if there is none.
  [[nodiscard]] Indices addressed(std::optional<std::size_t> named,
                                  const Objection& objection = {}) const;
  /// Returns the probes that a start is for, and throws if they do not suit the setting.
  [[nodiscard]] Indices to_start(const Command& command, const Setting& setting) const;
  /// Changes those probes, all or none, except for the ones for which the command must wait.
  Indices change(const Command& command, const Indices& probes, MustWait must_wait,
                 const std::function<void(Instrument&, std::size_t)>& apply);

  /// Turns those probes' hubs to the direction that `aim` returns for each.
  Indices turn(const Command& command, const Motion& motion,
               const std::function<Vec3(Instrument&)>& aim);

  /// Returns that slot, or else the first empty one. Throws `InputError` if there is no room.
  [[nodiscard]] std::size_t slot_for(std::optional<std::size_t> index) const;
  void put(std::size_t slot, Instrument needle);
  /// Beyond the assisted level, makes the needle flexible, and moves it by the hand's error.
  void give_to_hand(Instrument& needle, HandError::Support support);

  /// Returns the first probe other than `own` that a probe in that pose would collide with.
  [[nodiscard]] std::optional<std::size_t> obstacle(const Probe& probe, std::size_t own) const;
  void require_room(const Probe& probe, std::size_t own) const;
  void stop_at_obstacle(Instrument& needle, std::size_t own, const Instrument& before) const;

  const Scenario* scenario_;
  Slots slots_;
  std::optional<Vec3> first_axis_;
  Handling handling_ = Handling::assisted;
  std::uint32_t needles_taken_ = 0;
  /// The tracked needle has been let go of, so the real one must come out before it is followed.
  bool waits_for_withdrawal_ = false;
};

/// Whether the probe can work: its active part is in the domain, and its tip is under any skin.
[[nodiscard]] bool is_in_tissue(const Probe& probe, const Anatomy& anatomy);

/// Whether any of the probe's active metal lies outside a patient's skin.
[[nodiscard]] bool is_exposed(const Probe& probe, const Anatomy& anatomy);

/// Throws `InputError` unless the probe can work where it is.
void require_in_reach(const Instrument& needle, const Anatomy& anatomy);
/// Throws `InputError`, saying what to change, unless the probe's active part is in the domain.
void require_in_domain(const Probe& probe, const Anatomy& anatomy);

}  // namespace ablate
