#pragma once

#include <algorithm>
#include <functional>

#include "engine/physics/backend.hpp"

namespace ablate {

/// Preconditioned conjugate gradients for a correction, A step = residual, with every scalar kept
/// on the device. A solve first goes as far along the previous step as pays, which carries it over
/// most of a smooth change.
class ConjugateGradients {
 public:
  /// Kernels that apply a matrix to the first array, into the second.
  using Operator = std::function<Kernels(const Array&, const Array&)>;

  ConjugateGradients(Backend& backend, std::size_t words);

  [[nodiscard]] const Array& residual() const { return residual_; }
  [[nodiscard]] const Array& step() const { return step_; }

  /// `prepare` fills the residual; `conclude` makes use of the step.
  void record(Phase phase, Kernels prepare, const Operator& matrix, const Operator& preconditioner,
              Kernels conclude);

  void enqueue_solve(int iterations);
  /// Runs now, until `residual_energy()` has fallen by `factor` or below `enough`. Returns its
  /// first value.
  double solve(double factor, double enough, int max_iterations);

  /// r . M r ahead of the last iteration: about the energy of the error that was left.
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

/// Spends just enough iterations on a solve that is repeated as its problem drifts.
struct IterationBudget {
  int iterations = 4;

  void adapt(double error, double wanted, int most) {
    if (error > 2 * wanted) iterations += iterations / 2;
    iterations = std::clamp(iterations + (error > wanted ? 1 : -1), 1, most);
  }
};

}  // namespace ablate
