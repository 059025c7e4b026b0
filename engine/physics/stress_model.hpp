#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/device_matrix.hpp"
#include "engine/physics/multilevel.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Node-smoothed finite elements (Li 2011), in mm and kPa. Host data; any thread may build it.
///
/// Each tetrahedron gives a quarter of its volume to a domain at each of its nodes, split where
/// tissues meet, and the law sees only a domain's mean gradient G. One volume constraint a node
/// does not lock. Alone that is too soft, so the energy also holds stabiliser mu |grad u - G|^2
/// / 2.
struct StressModel {
  struct Domain {
    NodeId node = 0;
    TissueId tissue = 0;
  };

  /// `heat_mesh` is `on_mesh` or a refinement of it.
  StressModel(const Problem& problem, SharedMesh on_mesh, const TetMesh& heat_mesh);

  SharedMesh mesh;
  std::shared_ptr<const Anatomy> anatomy;
  float stabiliser = 0;
  Rows<Domain> domains;             ///< A row a node; a domain's number is its place among all.
  std::vector<glm::vec4> material;  ///< Volume, E, nu and expansion of each domain.
  Rows<GradientEntry> gradients;    ///< Domains from nodes.
  SparseMatrix laplacian;           ///< Times stabiliser mu.
  SparseMatrix from_heat_mesh;      ///< Domains from its nodes.
  SparseMatrix pressure_filter;     ///< Domains from domains; it takes out any checkerboard.
  std::vector<glm::vec4> free;      ///< 0 in each node's fixed components.
  std::vector<glm::vec4> fixed_mm;
  std::vector<CoarseLevel> levels;

 private:
  void find_domains(const Problem& problem, const NodeCorners& corners);
  void smooth(const NodeCorners& corners);
  void support(const Problem& problem);
  void average_from(const TetMesh& heat_mesh);
};

}  // namespace ablate
