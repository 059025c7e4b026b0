#pragma once

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// The coarsest grid of a graded mesh, and how often its cubes may be halved.
struct Lattice {
  Box box;
  glm::ivec3 root_cells{1};
  int depth = 0;

  /// A lattice over `box` whose finest cubes are close to `finest_mm`, or smaller in a small box.
  [[nodiscard]] static Lattice over(const Box& box, double finest_mm);
};

/// How coarse a cube may be, as a multiple of the finest size, given its centre and the distance
/// from there to its corners.
using SizeFunction = std::function<double(const Vec3& centre_mm, double reach_mm)>;

/// Halves the lattice's cubes until none is coarser than asked, by conforming bisection (Maubach
/// 1995). Meshes on one lattice are nested wherever their size functions are ordered. Nodes of like
/// size and valence are numbered together, which keeps sliced matrices tight.
[[nodiscard]] TetMesh graded_mesh(const Lattice& lattice, const SizeFunction& size_at,
                                  const TissueFunction& tissue_at);

}  // namespace ablate
