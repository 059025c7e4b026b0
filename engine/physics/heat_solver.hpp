#pragma once

#include "engine/physics/backend.hpp"
#include "engine/physics/deposit.hpp"
#include "engine/physics/heat_operator.hpp"
#include "engine/physics/heat_state.hpp"
#include "engine/physics/live_fields.hpp"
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
  Array thermocouple_k_w;  ///< See `HeatOperator`.
  LawLookup thermal, coupled;
};

/// Pennes' equation and Arrhenius damage, by the theta scheme, for one arrangement of the probes.
class HeatSolver {
 public:
  /// The ticks that the slow nodes have yet to take, and what each deposit has put in during them.
  struct Arrears {
    int ticks = 0;
    std::vector<double> joules;
  };

  /// The state from which a new solver continues a run.
  struct SavedState {
    HeatState state;
    /// These are empty if the new solver starts its own ledger.
    std::vector<float> exchanged_j, carried_j;
    double first_stored_j = 0;
    /// (T, k / k37) per node, as the kernels rounded it. If empty, it is taken from the law tables.
    std::vector<std::array<float, 2>> field;
    Arrears arrears;
  };

  /// The problem and the model must outlive the solver. A tick lasts `span_s`.
  HeatSolver(Backend& backend, const Problem& problem, const HeatModel& model,
             const HeatArrays& arrays, const Applicators& applicators,
             const std::vector<Deposit>& deposits, SavedState saved, double span_s = tick_s);

  void set_coolant(std::size_t probe, bool flows);
  void set_blood(const BloodFlow& blood);
  /// Sets the sources that are coming on to their mean power in the tick that begins at that time.
  void follow_ramps(double time_s);
  /// Queues one tick. With theta > 0 its steps run at once instead, after whatever is queued.
  void enqueue_tick();
  /// Queues one long step that brings the slow nodes up to the others, if they are behind. It is
  /// due with each `slow_heat_step`, and before a deposit's pattern changes.
  void enqueue_slow_step();
  /// Queues a copy of the fields for a renderer; see `LivePublisher::enqueue`.
  [[nodiscard]] SharedLiveFields enqueue_live_fields();
  /// Let the next `Backend::finish` bring back what `take_blood_gains_j` reads, or what the three
  /// functions for whole fields do.
  void prefetch_blood_gains() { backend_.prefetch(carried_); }
  void prefetch_fields();

  /// Returns a probe's tip temperature at the end of the last finished tick.
  [[nodiscard]] double thermocouple_c(std::size_t probe) const;
  /// Returns the heat that each stretch of tube has gained since the last call.
  [[nodiscard]] std::vector<double> take_blood_gains_j();
  [[nodiscard]] const std::vector<BloodFlow::Wall>& walls() const { return walls_; }

  [[nodiscard]] std::vector<float> temperatures_c() const;
  [[nodiscard]] std::vector<float> damage() const { return read(damage_); }
  [[nodiscard]] std::vector<float> lowest_enthalpy() const { return read(lowest_); }

  [[nodiscard]] HeatState state() const;
  [[nodiscard]] SavedState save() const;
  /// Returns the heat balance since this ledger began, without the sources' deposits.
  [[nodiscard]] HeatLedger ledger() const;
  [[nodiscard]] int steps_per_tick() const { return steps_per_tick_; }
  [[nodiscard]] double theta() const { return theta_; }
  [[nodiscard]] bool can_freeze() const { return can_freeze_; }
  /// Returns the total size of the arrays that one step accesses on a regular grid, where the
  /// processor needs no columns. Each is counted once.
  [[nodiscard]] std::size_t step_bytes() const;

 private:
  /// A bath in the layout that `kernel::Contacts` reads: (temperature, a, b, 0).
  struct Bath {
    float temperature = 0;
    float flows = 1;
    float radiates = 0;
    float unused = 0;
  };

  [[nodiscard]] std::vector<float> read(const Array& array) const {
    return backend_.read<float>(array, model_.tissue.size());
  }
  [[nodiscard]] std::vector<float> outside_metal(std::vector<float> values) const;
  [[nodiscard]] std::vector<float> units_per_j() const;
  /// Returns the kernels without any rows.
  [[nodiscard]] HeatKernels common_kernels();
  [[nodiscard]] HeatKernels for_group(HeatKernels kernels, const HeatOperator& cut, bool is_slow);
  void record(const HeatOperator& cut);
  [[nodiscard]] double owed_j() const;
  void update_outer_conductances();
  [[nodiscard]] double tissue_heat_j(std::vector<float> enthalpy) const;

  Backend& backend_;
  const Problem& problem_;
  const HeatModel& model_;
  HeatArrays arrays_;
  std::vector<Deposit> deposits_;
  Deposit deposit_;  ///< What the step reads: the only one, or else the sum of all.
  std::vector<WallLink> links_;
  std::vector<NodeId> in_metal_;
  std::vector<bool> is_slow_slice_;
  Arrears arrears_;
  std::vector<BloodFlow::Wall> walls_;
  std::vector<Bath> baths_;
  int steps_per_tick_ = 1;
  double step_s_ = 0;
  double theta_ = 0;
  bool can_freeze_ = false;
  double first_stored_j_ = 0;

  Array damage_, lowest_, exchanged_, carried_, bath_array_, load_, steady_load_;
  /// The field alternates between two arrays, so each program is recorded twice. Both arrays hold
  /// the slow nodes' field.
  std::array<Array, 2> field_;
  int side_ = 0;
  std::array<std::unique_ptr<Program>, 2> readings_;
  std::unique_ptr<HeatStepper> fast_;
  /// Null without slow nodes. They take turns, since a tick may both begin and end with a slow
  /// step.
  std::array<std::unique_ptr<HeatStepper>, 2> slow_;
  std::unique_ptr<LivePublisher> live_;    ///< Null until it is needed.
  std::unique_ptr<ThetaStep> theta_step_;  ///< Null for explicit steps.
};

}  // namespace ablate
