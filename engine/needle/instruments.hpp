#pragma once

#include <functional>

#include "engine/needle/needle_force.hpp"
#include "engine/patient/motion.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// A probe in the surgeon's hand.
struct Instrument {
  Probe probe;
  NeedleForce force;
  double travel_mm = 0;  ///< How far it still has to go.
  double speed_mm_s = 0;
  bool is_going_in = false;
  std::vector<Command> waiting;  ///< These are carried out once it has come to rest.

  bool is_by_hand = false;
  /// Set while the tip moves with the organs. It holds their breathing motion at the moment when
  /// the tip reached them.
  std::optional<Motion> caught;
  Vec3 track_axis = probe.axis();  ///< The direction of the track that it has cut.
  bool is_bound = false;           ///< The tissue kept it from turning as far as it was steered.
  std::optional<Vec3> bone_mm;     ///< Where bone has stopped it.
  std::optional<std::size_t> blocked_by;  ///< The other probe that has stopped it.
  Author started_by = Author::trainee;

  [[nodiscard]] bool is_moving() const { return travel_mm != 0; }
  [[nodiscard]] Probe destination() const { return probe.advanced(travel_mm); }
};

/// Returns a needle's path in table coordinates, from its entry in the skin to its tip as breathing
/// has displaced it. `caught` is as in `Instrument`.
[[nodiscard]] TablePath path_on_table(const NeedlePath& path, const std::optional<Motion>& caught,
                                      const Motion& now);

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
  Indices advance(const Command& command, const action::Advance& advance);
  Indices steer(const Command& command, const Vec3& direction, const Motion& motion);
  Indices deploy(const Command& command, double fraction);
  Indices start(const Command& command, const std::string& mode);
  /// Also drops any start that is waiting. To stop all probes is no error if none is in.
  Indices stop(const Command& command);
  Indices remove(const Command& command);
  /// Throws `InputError` unless that probe is in.
  void require_probe(std::size_t index) const;
  /// Throws `InputError` if a trainee would pull open tines through a patient.
  void require_removable(std::size_t index, Author author) const;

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
  /// Changes those probes, all or none, except for the ones for which the command must wait.
  Indices change(const Command& command, const Indices& probes, MustWait must_wait,
                 const std::function<void(Instrument&, std::size_t)>& apply);

  /// Returns the first probe other than `own` that a probe in that pose would collide with.
  [[nodiscard]] std::optional<std::size_t> obstacle(const Probe& probe, std::size_t own) const;
  void require_room(const Probe& probe, std::size_t own) const;
  void stop_at_obstacle(Instrument& needle, std::size_t own, const Probe& before) const;

  const Scenario* scenario_;
  Slots slots_;
  std::optional<Vec3> first_axis_;
};

/// Whether the probe can work: its active part is in the domain, and its tip is under any skin.
[[nodiscard]] bool is_in_tissue(const Probe& probe, const Anatomy& anatomy);

/// Whether any of the probe's active metal lies outside a patient's skin.
[[nodiscard]] bool is_exposed(const Probe& probe, const Anatomy& anatomy);

/// Throws `InputError`, saying what to change, unless the probe's active part is in the domain.
void require_in_domain(const Probe& probe, const Anatomy& anatomy);

}  // namespace ablate
