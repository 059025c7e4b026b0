#pragma once

#include "engine/physics/deposit.hpp"

namespace ablate {

/// The kernels of an explicit heat step for one group of nodes. Those without rows do nothing.
struct HeatKernels {
  kernel::Contacts walls;
  kernel::HeatInflow inflow;
  kernel::HeatStep step;
  /// Whether the new field is copied back, so that both of its arrays hold it.
  bool copies_back = false;
};

/// Steps one group of nodes, by a time and with powers that may differ from step to step.
class HeatStepper {
 public:
  /// Sets the kernels' scalars. If there are several `deposits`, each step sums them into the
  /// kernels' own, and otherwise the kernels must read the only one.
  HeatStepper(Backend& backend, HeatKernels kernels, const std::vector<Deposit>& deposits);

  /// Sets the step's length and each deposit's power, and queues their sum. They hold for all steps
  /// until the next `Backend::finish`.
  void prepare(double step_s, std::span<const double> watts);
  /// Queues a step from the kernels' `field` to their `next_field`, or on side 1 the other way.
  void enqueue(int side) { backend_.enqueue(*steps_.at(side)); }

  [[nodiscard]] const HeatKernels& kernels() const { return kernels_; }

 private:
  void record_sum(const std::vector<Deposit>& deposits);

  Backend& backend_;
  ScalarBlock slots_;  ///< The step's length, and then each deposit's watts.
  HeatKernels kernels_;
  std::unique_ptr<Program> sum_;
  std::array<std::unique_ptr<Program>, 2> steps_;
};

}  // namespace ablate
