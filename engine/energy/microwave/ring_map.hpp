#pragma once

#include "engine/energy/energy_source.hpp"
#include "engine/energy/microwave/antenna_field.hpp"

namespace ablate {

/// Carries values between the rings of an antenna's grid and the nodes of the heat mesh.
///
/// A node's weight in a ring is its volume, times the integral over the ring's cell of a hat in r
/// and z that is as wide as the node's own cell. That stands for its shape function averaged round
/// the ring, and needs no search of the mesh. Nodes in metal or in the air have no weight.
class RingMap {
 public:
  /// `metal` has the rods of all antennas.
  RingMap(std::shared_ptr<const AntennaGrid> grid, const MeshedProblem& meshed,
          std::span<const float> volumes_mm3, const Applicator& antenna,
          std::span<const Rod> metal);

  [[nodiscard]] const AntennaGrid& grid() const { return *grid_; }
  /// Returns each ring's permittivity, from its mean of the nodes' highest temperatures.
  [[nodiscard]] std::vector<Complex> surroundings(std::span<const float> hottest_c) const;
  /// Shares each ring's power among its nodes. The part of a ring beyond the tissue heats nothing.
  [[nodiscard]] std::vector<float> to_nodes(std::vector<double> by_cell) const;

 private:
  struct Node {
    NodeId id = 0;
    float volume_mm3 = 0;
  };

  void find_tissue(const Anatomy& anatomy, const Applicator& antenna);
  /// Calls `visit(node, cell, weight)` for each weight.
  template <class Visit>
  void for_each_weight(const Visit& visit) const;

  std::shared_ptr<const AntennaGrid> grid_;
  std::size_t mesh_nodes_;
  std::vector<Node> nodes_;
  SparseMatrix across_, along_;   ///< For each of `nodes_`, its hat's share in each column and row.
  std::vector<double> weights_;   ///< The sum in each cell.
  std::vector<float> in_tissue_;  ///< The share of each ring that the mesh holds.
  std::vector<bool> is_air_;
};

}  // namespace ablate
