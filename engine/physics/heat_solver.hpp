#pragma once

#include "engine/physics/backend.hpp"
#include "engine/physics/deposit.hpp"
#include "engine/physics/heat_operator.hpp"
#include "engine/physics/heat_state.hpp"
#include "engine/physics/theta_step.hpp"

namespace ablate {

/// The heat balance since the start. If heat is conserved, put in = stored + carried off.
struct HeatLedger {
  double put_in_j = 0;
  double stored_j = 0;
  double carried_off_j = 0;

  [[nodiscard]] double error() const;
  HeatLedger& operator+=(const HeatLedger& more);
};

/// The heat solver's arrays that other solvers read. They last as long as the mesh.
struct HeatArrays {
  HeatArrays(Backend& backend, const HeatModel& model);

  Array enthalpy;
  LawLookup thermal, coupled;
};

/// Pennes' equation and Arrhenius damage, by the theta scheme, for one arrangement of the probes.
class HeatSolver {
 public:
  /// The state from which a new solver continues a run.
  struct SavedState {
    HeatState state;
    /// These are empty if the new solver starts its own ledger.
    std::vector<float> exchanged_j, carried_j;
    double first_stored_j = 0;
    /// (T, k / k37) per node, as the kernels rounded it. If empty, it is taken from the law tables.
    std::vector<std::array<float, 2>> field;
  };

  /// The problem and the model must outlive the solver. A tick lasts `span_s`.
  HeatSolver(Backend& backend, const Problem& problem, const HeatModel& model,
             const HeatArrays& arrays, const Applicators& applicators,
             const std::vector<Deposit>& deposits, SavedState saved, double span_s = tick_s);

  void set_coolant(std::size_t probe, bool flows);
  void set_blood(const BloodFlow& blood);
  /// Queues one tick. With theta > 0 its steps run at once instead, after whatever is queued.
  void enqueue_tick();

  /// Returns a probe's tip temperature at the end of the last finished tick.
  [[nodiscard]] double thermocouple_c(std::size_t probe) const;
  /// Returns the heat that each stretch of tube has gained since the last call.
  [[nodiscard]] std::vector<double> take_blood_gains_j();
  [[nodiscard]] const std::vector<BloodFlow::Wall>& walls() const { return walls_; }

  [[nodiscard]] HeatState state() const;
  [[nodiscard]] SavedState save() const;
  /// Returns the heat balance since this ledger began, without the sources' deposits.
  [[nodiscard]] HeatLedger ledger() const;
  [[nodiscard]] int steps_per_tick() const { return steps_per_tick_; }
  [[nodiscard]] double theta() const { return theta_; }
  [[nodiscard]] bool can_freeze() const { return can_freeze_; }
  /// Returns the total size of the arrays that one step accesses, each counted once.
  [[nodiscard]] std::size_t step_bytes() const { return step_bytes_; }

 private:
  /// A bath in the layout that `kernel::Contacts` reads: (temperature, a, b, 0).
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
  void update_outer_conductances();
  [[nodiscard]] double tissue_heat_j(std::vector<float> enthalpy) const;

  Backend& backend_;
  const Problem& problem_;
  const HeatModel& model_;
  HeatArrays arrays_;
  std::vector<Deposit> deposits_;
  /// The deposit that the step reads: the only one, or else the sum of all, which `sum_` computes.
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
  /// The field alternates between two arrays, so each program is recorded twice.
  std::array<std::unique_ptr<Program>, 2> step_, readings_;
  std::array<Array, 2> field_;
  int side_ = 0;
  std::unique_ptr<ThetaStep> theta_step_;  ///< Null for explicit steps.
};

}  // namespace ablate
