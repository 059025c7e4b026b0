#pragma once

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// The coarsest grid of a graded mesh, and how often its cubes may be halved.
struct Lattice {
  Box box;
  glm::ivec3 root_cells{1};
  int depth = 0;

  /// Returns a lattice whose finest cubes are about `finest_mm` wide, or smaller in a small box.
  [[nodiscard]] static Lattice over(const Box& box, double finest_mm);
};

/// Returns the maximum size of a cube, as a multiple of the finest size, given its centre and the
/// distance from there to its corners.
using SizeFunction = std::function<double(const Vec3& centre_mm, double reach_mm)>;

/// Refines the lattice by conforming bisection (Maubach 1995) until no cube exceeds `size_at`.
/// Meshes on one lattice are nested wherever their size functions are ordered. Nodes of similar
/// element size and valence are numbered together, which reduces the padding in sliced matrices.
[[nodiscard]] TetMesh graded_mesh(const Lattice& lattice, const SizeFunction& size_at,
                                  const TissueFunction& tissue_at);

}  // namespace ablate
