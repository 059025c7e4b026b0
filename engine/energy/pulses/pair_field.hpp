#pragma once

#include <mutex>

#include "engine/energy/energy_source.hpp"
#include "engine/energy/host_deposit.hpp"
#include "engine/physics/circuit.hpp"
#include "engine/physics/device_matrix.hpp"

namespace ablate {

/// Returns sigma(T) / sigma(37) during a pulse: 1.2 % more a kelvin, until the tissue dries.
[[nodiscard]] double pulse_conductivity_factor(double temperature_c);

/// One pulse between two needles.
struct PairField {
  std::vector<float> v_cm;
  std::vector<float> temperature_c;  ///< At which it was solved.
  SharedValues joule;                ///< Each node's watts at 1 V.
  double conductance_s = 0;          ///< Infinite if the needles touch.

  /// Returns the conductance at other temperatures, to first order.
  [[nodiscard]] double conductance_at(std::span<const float> now_c) const;
};

/// Solves div(sigma(E_most, T) grad V) = 0 for pairs of needles on one mesh. Every boundary
/// insulates. It works on the processor, whatever the back end, and any thread may use it.
class PairSolver {
 public:
  struct Task {
    Rod first, second;
    double volts = 0;
    std::vector<Rod> metal;            ///< Of all needles; it takes up no heat.
    std::vector<float> greatest_v_cm;  ///< E_most before this pulse; empty if there was none.
    std::vector<float> temperature_c;
  };

  explicit PairSolver(MeshedProblem meshed) : meshed_(std::move(meshed)) {}

  /// Raises E_most and solves again until the current has settled.
  [[nodiscard]] PairField solve(Task task) const;

 private:
  /// The first solve prepares these, so that it is done in the background, and only if needed.
  void prepare() const;
  [[nodiscard]] std::vector<float> resistivities(const Task& task) const;
  [[nodiscard]] std::vector<float> gradient_lengths(const std::vector<float>& potential) const;

  MeshedProblem meshed_;
  mutable std::once_flag is_prepared_;
  mutable CurrentModel model_;
  mutable Rows<GradientEntry> gradients_;
};

}  // namespace ablate
