#pragma once

#include "engine/flow/enrichment.hpp"
#include "engine/flow/linear_system.hpp"
#include "engine/flow/momentum.hpp"

namespace ablate::flow {

/// How one cell stores, conducts and loses heat.
struct Medium {
  double capacity_j_m3_k = 0;
  double conductivity_w_m_k = 0;
  double perfusion_w_m3_k = 0;
};

inline constexpr Medium blood_medium{blood_density_kg_m3 * 3617, 0.517};

/// What drives the heat in one step. Wherever no node is held, the border conducts nothing.
struct Heating {
  struct Held {
    int node = 0;  ///< Of the grid, and not a crossing.
    double temperature_c = 0;
  };

  std::vector<Medium> media;      ///< Of each cell.
  std::vector<Vec2> carrier_m_s;  ///< Of each node: the blood's velocity, less the mesh's.
  std::vector<Held> held;
  double perfusate_c = 0;
};

/// The temperature of blood and tissue as one field:
/// rho c (dT/dt + v . grad T) = div(k grad T) - w (T - T_a).
class HeatTransport {
 public:
  /// Without upwinding it is plain Galerkin, which wiggles wherever a cell's Peclet number
  /// passes 1.
  HeatTransport(EnrichedMesh mesh, double start_c, bool upwinds = true);

  void move_nodes(const std::vector<Vec2>& nodes_m) { mesh_.mesh.nodes_m = nodes_m; }
  void advance(const TimeStep& step, const Heating& heating);

  [[nodiscard]] const TriangleMesh& mesh() const { return mesh_.mesh; }
  /// Returns it at each node, the crossings included.
  [[nodiscard]] const std::vector<double>& temperature_c() const { return temperature_c_; }

 private:
  /// A node's temperature as a weighted sum of unknowns.
  using Terms = std::vector<std::pair<int, double>>;

  void add_cell(std::size_t index, const TimeStep& step, const Heating& heating);

  EnrichedMesh mesh_;
  bool upwinds_;
  std::vector<Terms> terms_;
  std::vector<double> unknowns_;
  std::vector<double> temperature_c_;
  LinearSystem system_;
};

}  // namespace ablate::flow
