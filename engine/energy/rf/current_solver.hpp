#pragma once

#include "engine/physics/circuit.hpp"
#include "engine/physics/heat_solver.hpp"

namespace ablate {

/// Follows one circuit as the tissue warms. Each solve leaves the heating at 1 V in the deposit,
/// whose total is then the conductance.
class CurrentSolver {
 public:
  struct SavedState {
    std::vector<float> potential, last_step;  ///< Empty for a cold start.
    IterationBudget budget;
    double conductance_s = 0;
    double wall_rise_k_w = 0;
    bool is_calm = false;
    bool is_rising = false;
  };

  CurrentSolver(Backend& backend, const TetMesh& mesh, const CurrentModel& model,
                const HeatArrays& heat, const Deposit& deposit, const Terminals& terminals,
                const SavedState& saved);

  /// Solves now, to that relative error in the energy norm.
  void settle(double error = 1e-3);
  /// Queues a few iterations for the current temperatures. Call `collect` once they have run.
  void enqueue_update();
  void collect();

  /// Returns the impedance of the tissue alone, which is infinite if no metal touches it.
  [[nodiscard]] double impedance_ohm() const { return is_short_ ? 0 : 1 / conductance_s_; }
  /// Returns how much hotter than the nodes beside them the thermocouples are, for each watt.
  [[nodiscard]] double wall_rise_k_w() const { return wall_rise_k_w_; }
  /// Whether the last update found the impedance almost unchanged.
  [[nodiscard]] bool is_calm() const { return is_calm_; }
  /// Whether the last update found the impedance rising.
  [[nodiscard]] bool is_rising() const { return is_rising_; }
  [[nodiscard]] SavedState save() const;

 private:
  void read_results();

  Backend& backend_;
  std::size_t count_;
  Deposit deposit_;
  Array potential_;
  ConjugateGradients solver_;
  ScalarBlock wall_rise_;
  IterationBudget budget_;
  double conductance_s_;
  double wall_rise_k_w_;
  bool is_calm_;
  bool is_rising_;
  bool is_short_ = false;
};

}  // namespace ablate
