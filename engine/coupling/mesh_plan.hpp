#pragma once

#include <variant>

#include "engine/coupling/site.hpp"
#include "engine/mesh/graded_mesh.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// How fine the meshes are, and where. Sizes are multiples of the finest cell, about 0.8 mm.
class MeshPlan {
 public:
  MeshPlan(const Scenario& scenario, std::span<const Site> sites);

  /// Returns the mesh for heat and current.
  [[nodiscard]] TetMesh fine_mesh() const { return mesh(false); }
  /// Returns the mesh for stress, which is a coarser level of the fine mesh.
  [[nodiscard]] TetMesh stress_mesh() const { return mesh(true); }

 private:
  struct Zone {
    std::variant<Rod, Box> core;
    double within_mm = 0;
    double size = 1;
    bool is_for_stress = false;  ///< If true, it refines the stress mesh as well as the fine mesh.
  };

  void add_site(const Site& site);
  void add_faded_site(const Site& site);
  void add_source(const Source& source);
  void add_tubes(std::span<const Site> sites);
  void add_block_features();
  void add_side(int face, const Box& within);
  [[nodiscard]] TetMesh mesh(bool for_stress) const;

  const Problem& problem_;
  Lattice lattice_;
  double finest_mm_;
  std::vector<Zone> zones_;
};

}  // namespace ablate
