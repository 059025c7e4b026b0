#pragma once

#include "engine/needle/needle_force.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// A probe in the surgeon's hand.
struct Instrument {
  Probe probe;
  NeedleForce force;
  double travel_mm = 0;  ///< Still to go.
  double speed_mm_s = 0;
  bool is_going_in = false;
  std::vector<Command> waiting;  ///< Until it has come to rest.
  bool is_by_hand = false;
  /// While its tip rides with the organs: how far the breath had moved them when it got there.
  std::optional<Vec3> caught_mm;
  Vec3 track_axis = probe.axis;  ///< Of the way that it has cut.
  bool is_bound = false;         ///< The tissue kept it from turning as far as it was steered.
  std::optional<Vec3> bone_mm;   ///< Where bone has stopped it.

  /// As it lies on the table: through its hole in the skin to where the breath has its tip.
  [[nodiscard]] Probe on_table(const Vec3& breath_mm) const;

  [[nodiscard]] bool is_moving() const { return travel_mm != 0; }
  [[nodiscard]] Probe destination() const { return probe.advanced(travel_mm); }
};

/// Where the probes are and what may be done with them. A plain value; the scenario must outlive
/// it. `breath_mm` is how far the organs are from rest.
class Instruments {
 public:
  /// A probe keeps its index until it is removed.
  using Slots = std::vector<std::optional<Instrument>>;

  explicit Instruments(const Scenario& scenario);
  /// To the same case with another anatomy.
  void move_to(const Scenario& scenario) { scenario_ = &scenario; }

  /// Returns the probes for which the command takes effect now; it may have to wait for others to
  /// come to rest. Throws `InputError`, with nothing changed, if it cannot be done.
  std::vector<std::size_t> apply(const Command& command, const Vec3& breath_mm);
  /// One tick of motion. Returns the commands whose wait is over.
  std::vector<Command> move(const Vec3& breath_mm);

  [[nodiscard]] const Slots& slots() const { return slots_; }
  /// Calls `visit(index, instrument)` for each probe that is in.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      if (const auto& slot = slots_[index]) visit(index, *slot);
    }
  }
  [[nodiscard]] bool is_any_moving() const;
  /// Of the first probe, as it lay at the first start.
  [[nodiscard]] Vec3 first_axis() const;

 private:
  std::size_t insert(const action::Insert& insert, std::optional<std::size_t> index);
  [[nodiscard]] std::vector<std::size_t> addressed(const Command& command) const;
  void handle(std::optional<Instrument>& slot, const Action& action) const;
  void advance(Instrument& held, const action::Advance& request) const;

  const Scenario* scenario_;
  Slots slots_;
  std::optional<Vec3> first_axis_;
};

/// Whether it can work: its active part is in the domain, and its tip is under any skin.
[[nodiscard]] bool is_in_tissue(const Probe& probe, const Anatomy& anatomy);
/// Throws `InputError`, naming the mend, unless the probe's active part is in the domain.
void require_in_domain(const Probe& probe, const Anatomy& anatomy);

}  // namespace ablate
