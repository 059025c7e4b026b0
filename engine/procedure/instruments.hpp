#pragma once

#include "engine/devices/needle_force.hpp"
#include "engine/procedure/scenario.hpp"

namespace ablate {

/// A probe in the surgeon's hand.
struct Instrument {
  Probe probe;
  NeedleForce force;
  double travel_mm = 0;  ///< Still to go.
  double speed_mm_s = 0;
  bool is_going_in = false;
  std::vector<Command> waiting;  ///< Until it has come to rest.

  [[nodiscard]] bool is_moving() const { return travel_mm != 0; }
  [[nodiscard]] Probe destination() const { return probe.advanced(travel_mm); }
};

/// Where the probes are and what may be done with them. It knows no fields, so a script can be
/// checked ahead of its run. A plain value; the scenario must outlive it.
class Instruments {
 public:
  /// A probe keeps its index until it is removed.
  using Slots = std::vector<std::optional<Instrument>>;

  explicit Instruments(const Scenario& scenario);

  /// Returns the probes for which the command takes effect now; it may have to wait for others to
  /// come to rest. Throws `InputError`, with nothing changed, if it cannot be done.
  std::vector<std::size_t> apply(const Command& command);
  /// One tick of motion. Returns the commands whose wait is over.
  std::vector<Command> move();

  [[nodiscard]] const Slots& slots() const { return slots_; }
  [[nodiscard]] bool is_any_moving() const;
  /// Of the first probe, as it lay at the first start.
  [[nodiscard]] Vec3 first_axis() const;

 private:
  std::vector<std::size_t> carry_out(const Command& command);
  std::size_t insert(const action::Insert& insert, std::optional<std::size_t> index);
  [[nodiscard]] std::vector<std::size_t> addressed(const Command& command) const;
  void handle(std::optional<Instrument>& slot, const Action& action) const;

  const Scenario* scenario_;
  Slots slots_;
  std::optional<Vec3> first_axis_;
};

/// Throws `InputError`, naming the mend, unless the probe's active part is in the domain.
void require_in_tissue(const Probe& probe, const Box& domain);

/// Throws `InputError` for the first event that could not be carried out.
void check_script(const Scenario& scenario);

}  // namespace ablate
