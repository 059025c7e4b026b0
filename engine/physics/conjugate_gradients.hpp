#pragma once

#include <algorithm>
#include <functional>

#include "engine/physics/backend.hpp"

namespace ablate {

/// Preconditioned conjugate gradients for a correction, A step = residual. All scalars stay on the
/// device. A solve begins with an exact line search along the previous step, which removes most of
/// the error when the problem changes smoothly.
class ConjugateGradients {
 public:
  /// Returns kernels that multiply the first array by a matrix and write the second.
  using Operator = std::function<Kernels(const Array&, const Array&)>;

  ConjugateGradients(Backend& backend, std::size_t words);

  [[nodiscard]] const Array& residual() const { return residual_; }
  [[nodiscard]] const Array& step() const { return step_; }

  /// Records the solver's programs. `prepare` fills the residual, and `conclude` applies the step.
  void record(Phase phase, Kernels prepare, const Operator& matrix, const Operator& preconditioner,
              Kernels conclude);

  void enqueue_solve(int iterations);
  /// Solves at once, until `residual_energy()` has fallen by `factor` or below `tolerance`. Returns
  /// the initial residual energy.
  double solve(double factor, double tolerance, int max_iterations);

  /// Returns r . M r before the last iteration, where M is the preconditioner. It estimates the
  /// energy of the remaining error.
  [[nodiscard]] double residual_energy() const { return backend_.scalar(slots_[energy]); }

 private:
  /// The solver's scalars. A `Dot` moves its previous result to the next slot.
  enum Scalar : std::uint8_t {
    energy,
    last_energy,
    curvature,
    last_curvature,
    slope,
    last_slope,
    scalar_count
  };

  void enqueue_start();

  Backend& backend_;
  ScalarBlock slots_;
  Array residual_, step_, direction_, image_;
  std::unique_ptr<Program> start_, iterate_, conclude_;
};

/// Adapts the iteration count of a solve that is repeated while its problem changes slowly.
struct IterationBudget {
  int iterations = 4;

  void adapt(double error, double target_error, int max_iterations) {
    if (error > 2 * target_error) iterations += iterations / 2;
    iterations = std::clamp(iterations + (error > target_error ? 1 : -1), 1, max_iterations);
  }
};

}  // namespace ablate
