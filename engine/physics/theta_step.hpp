#pragma once

#include "engine/physics/conjugate_gradients.hpp"
#include "engine/physics/heat_operator.hpp"
#include "engine/physics/heat_stepper.hpp"

namespace ablate {

/// One step of the theta scheme, H' = H + dt R((1 - theta) T + theta T'), where R is the rate that
/// the explicit kernels compute.
///
/// Newton's method corrects the enthalpy, so no latent heat is lost. Its unknown is k dT, the
/// change in Kirchhoff's variable, which keeps the matrix symmetric and its edges constant.
class ThetaStep {
 public:
  /// The step's `field` and `enthalpy` hold the state before and after each `run`.
  ThetaStep(Backend& backend, const HeatOperator& cut, const HeatKernels& kernels,
            const std::vector<float>& units_per_j, float step_s);

  /// Sets, for each node, the derivative of its loss to blood and baths with respect to its
  /// temperature.
  void set_outer_w_k(std::vector<float> outer_w_k);
  /// Takes one step at once, after whatever is queued. Throws if it does not converge.
  void run();

 private:
  Backend& backend_;
  ConjugateGradients solver_;
  std::vector<float> in_metal_w_k_;
  double negligible_energy_ = 0;
  Array outer_w_k_;
  std::unique_ptr<Program> begin_, end_;
};

}  // namespace ablate
