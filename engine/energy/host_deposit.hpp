#pragma once

#include "engine/physics/heat_solver.hpp"

namespace ablate {

/// A value for each node, which never changes, so that threads and saved states may share it.
using SharedValues = std::shared_ptr<const std::vector<float>>;

/// The deposit of a source that finds its pattern on the host.
class HostDeposit {
 public:
  explicit HostDeposit(Backend& backend) : backend_(backend) {}

  /// Forgets the pattern, for a new mesh of that size.
  void reset(std::size_t nodes);
  /// Allocates on first use, so that a case without this kind of energy does not pay for it.
  [[nodiscard]] const Deposit& on_device();
  /// First lets the slow nodes take the heat that they are owed in the old pattern.
  void change(SharedValues pattern, HeatSolver& heat);
  /// Takes up a saved pattern, which may be null.
  void restore(SharedValues pattern);
  void set_watts(double watts);

  [[nodiscard]] const SharedValues& pattern() const { return pattern_; }
  [[nodiscard]] double total() const { return total_; }

 private:
  Backend& backend_;
  std::size_t nodes_ = 0;
  std::optional<Deposit> deposit_;
  SharedValues pattern_;
  double total_ = 0;
};

}  // namespace ablate
