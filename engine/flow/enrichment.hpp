#pragma once

#include "engine/flow/triangle_mesh.hpp"

namespace ablate::flow {

/// Where a border between two matters crosses an edge. It carries an unknown of its own: the amount
/// by which the field there departs from the straight line between the edge's ends (IGFEM).
struct Crossing {
  /// Returns the height of its shape function. That of a crossing near an end is steep, and this
  /// gives them all about the same stiffness.
  [[nodiscard]] double scale() const;

  int from = 0;
  int to = 0;
  double share = 0;
};

/// A mesh whose cut triangles are split along the border. The crossings' nodes follow the grid's.
struct EnrichedMesh {
  TriangleMesh mesh;
  std::vector<Crossing> crossings;
};

/// Cuts the mesh where the nodal `level` is zero. Below that it is `inside`, and above `outside`.
[[nodiscard]] EnrichedMesh enrich(const TriangleMesh& mesh, std::vector<double> level,
                                  Matter inside, Matter outside);

}  // namespace ablate::flow
