#pragma once

#include "engine/physics/conjugate_gradients.hpp"
#include "engine/physics/edge_cuts.hpp"
#include "engine/physics/problem.hpp"

// The current between electrodes: div(sigma grad V) = 0.
namespace ablate {

/// The current's equation on one mesh, before any electrode is in it.
struct CurrentModel {
  CurrentModel() = default;
  /// `sigma_s_m` has a value for each tissue. If it is empty, they are those for RF.
  CurrentModel(const Problem& problem, const TetMesh& mesh, const NodeCorners& corners,
               std::vector<double> sigma_s_m = {});

  SparseMatrix weights;           ///< Siemens at 37 °C.
  std::vector<float> ungrounded;  ///< 0 at the nodes in the air.
  std::vector<float> free;        ///< Also 0 at the boundary, which stands for the pads.
  Box grounded_box;               ///< The domain, unless that is an imported mesh.
};

/// The metal that takes part in one circuit.
struct Terminals {
  std::vector<Rod> live;  ///< At 1 V.
  /// At 0 V. If there is none, the current returns through the boundary, which else insulates.
  std::vector<Rod> returning;
  /// What touches the live metal is live too. The rest carries no current, so no heat arises in it.
  std::vector<Rod> idle;

  bool operator==(const Terminals&) const = default;
};

/// The arrays that a circuit's kernels read and write, with a value for each node.
struct CircuitArrays {
  Array resistivity;  ///< Relative to that of the model's weights.
  Array potential;
  Array joule, wall_joule;  ///< See `kernel::JouleHeat`.
};

/// The mesh with electrodes cut into it.
class Circuit {
 public:
  /// The mesh must outlive it.
  Circuit(const TetMesh& mesh, const CurrentModel& model, const Terminals& terminals);

  /// Makes each solve of `solver` run `before`, correct the potential, find the heating at 1 V, and
  /// run `after`.
  void record(Backend& backend, ConjugateGradients& solver, const CircuitArrays& arrays,
              Kernels before, const Kernels& after) const;
  /// Whether the current arcs from the live metal to the return.
  [[nodiscard]] bool is_short() const { return is_short_; }

 private:
  void leave_out(const Cuts& cuts);
  /// Returns each node's conductance to that metal.
  [[nodiscard]] std::vector<float> connect(const Cuts& cuts);
  [[nodiscard]] SparseMatrix beside_negative_edges() const;

  const TetMesh& mesh_;
  SparseMatrix weights_;
  std::vector<float> free_, live_s_, returning_s_;
  bool is_short_ = false;
};

}  // namespace ablate
