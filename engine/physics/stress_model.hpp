#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/device_matrix.hpp"
#include "engine/physics/multilevel.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Node-smoothed finite elements (Li 2011), in mm and kPa. It is host data, which any thread may
/// build.
///
/// Each tetrahedron gives a quarter of its volume to a smoothing domain at each of its nodes.
/// Domains are split where tissues meet, and the elastic law sees only a domain's mean displacement
/// gradient G. That leaves one volume constraint per node, so the elements do not lock. They are
/// too soft on their own, so the energy density has the extra term
/// stabiliser mu |grad u - G|^2 / 2.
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
  /// One row per node. A domain's number is its index in `entries`.
  Rows<Domain> domains;
  std::vector<glm::vec4> material;  ///< Volume, E, nu and expansion of each domain.
  Rows<GradientEntry> gradients;    ///< Maps nodal values to each domain's mean gradient.
  SparseMatrix laplacian;           ///< The Laplacian with the coefficient stabiliser mu.
  SparseMatrix from_heat_mesh;      ///< Averages values on the heat mesh onto the domains.
  SparseMatrix pressure_filter;     ///< Averages neighbouring domains, to remove checkerboarding.
  std::vector<glm::vec4> free;      ///< 0 in each node's fixed components.
  std::vector<glm::vec4> fixed_mm;
  CoarseLevels levels;

 private:
  void find_domains(const Problem& problem, const NodeCorners& corners);
  void smooth(const NodeCorners& corners);
  void support(const Problem& problem);
  void average_from(const TetMesh& heat_mesh);
};

}  // namespace ablate
