#pragma once

#include "engine/physics/backend.hpp"
#include "engine/physics/deposit.hpp"
#include "engine/physics/heat_operator.hpp"
#include "engine/physics/heat_state.hpp"
#include "engine/physics/theta_step.hpp"

namespace ablate {

/// Joules since the start. They balance if the solver neither makes nor loses heat.
struct HeatLedger {
  double put_in_j = 0;
  double stored_j = 0;
  double carried_off_j = 0;

  [[nodiscard]] double error() const;
  HeatLedger& operator+=(const HeatLedger& more);
};

/// What the other solvers use of the heat solver. These arrays last as long as the mesh.
struct HeatArrays {
  HeatArrays(Backend& backend, const HeatModel& model);

  Array enthalpy;
  LawLookup thermal, coupled;
};

/// Pennes' equation and Arrhenius damage, by the theta scheme, for one arrangement of the probes.
class HeatSolver {
 public:
  /// What a solver hands to one that goes on from the same place.
  struct SavedState {
    HeatState state;
    /// Empty for a solver that begins a ledger of its own.
    std::vector<float> exchanged_j, carried_j;
    double first_stored_j = 0;
    /// As the kernels rounded it; empty to have it looked up.
    std::vector<std::array<float, 2>> field;
  };

  /// The problem and the model must outlive it. A tick lasts `span_s`.
  HeatSolver(Backend& backend, const Problem& problem, const HeatModel& model,
             const HeatArrays& arrays, const Applicators& applicators,
             const std::vector<Deposit>& deposits, SavedState saved, double span_s = tick_s);

  void set_coolant(std::size_t probe, bool flows);
  void set_blood(const BloodFlow& blood);
  /// Steps that are not explicit run at once, after whatever is queued.
  void enqueue_tick();

  /// As of the last finished tick.
  [[nodiscard]] double thermocouple_c(std::size_t probe) const;
  /// The heat that each stretch of tube has taken since the last call.
  [[nodiscard]] std::vector<double> take_blood_gains_j();
  [[nodiscard]] const std::vector<BloodFlow::Wall>& walls() const { return walls_; }

  [[nodiscard]] HeatState state() const;
  [[nodiscard]] SavedState save() const;
  /// Since this ledger began, without the sources' deposits.
  [[nodiscard]] HeatLedger ledger() const;
  [[nodiscard]] int steps_per_tick() const { return steps_per_tick_; }
  [[nodiscard]] double theta() const { return theta_; }
  [[nodiscard]] bool can_freeze() const { return can_freeze_; }
  /// Of all the arrays that one step goes through, each counted once.
  [[nodiscard]] std::size_t step_bytes() const { return step_bytes_; }

 private:
  struct Bath {
    float temperature = 0;
    float flows = 1;
    float radiates = 0;
    float unused = 0;
  };

  [[nodiscard]] kernel::HeatStep make_step(const HeatOperator& cut);
  [[nodiscard]] kernel::Contacts make_contacts(const kernel::HeatStep& step);
  void record(const HeatOperator& cut, const SavedState& saved);
  void record_sum();
  void tell_theta_step();
  [[nodiscard]] double tissue_heat_j(std::vector<float> enthalpy) const;

  Backend& backend_;
  const Problem& problem_;
  const HeatModel& model_;
  HeatArrays arrays_;
  std::vector<Deposit> deposits_;
  /// What the step reads: the only deposit itself, or else the sum of all, which `sum_` forms.
  Deposit deposit_;
  std::unique_ptr<Program> sum_;
  std::vector<WallLink> links_;
  std::vector<NodeId> in_metal_;
  std::vector<BloodFlow::Wall> walls_;
  std::vector<Bath> baths_;
  int steps_per_tick_ = 1;
  double step_s_ = 0;
  double theta_ = 0;
  bool can_freeze_ = false;
  double first_stored_j_ = 0;
  std::size_t step_bytes_ = 0;

  Array damage_, lowest_, exchanged_, carried_, bath_array_;
  /// The field goes back and forth between two arrays, so each program exists twice.
  std::array<std::unique_ptr<Program>, 2> step_, readings_;
  std::array<Array, 2> field_;
  int side_ = 0;
  std::unique_ptr<ThetaStep> theta_step_;  ///< Null for explicit steps.
};

}  // namespace ablate
