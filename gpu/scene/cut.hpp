#pragma once

#include "engine/physics/problem.hpp"
#include "gpu/scene/lesion_parts.hpp"
#include "gpu/scene/shown_field.hpp"

namespace ablate::gpu {

/// One plane through one mesh: the exact section of its tetrahedra, and a map of the tissues there.
class Cut {
 public:
  Cut(const Problem& problem, SharedMesh mesh, const Plane& plane);

  [[nodiscard]] bool matches(const SharedMesh& mesh, const Plane& plane) const {
    return mesh == mesh_ && plane == plane_;
  }
  /// Returns the coloured section. `stress_mesh` is the mesh of a mechanical field, and null for
  /// any other field. Live fields may soon bring colour near `heating_mm`. The section is painted
  /// anew only after `repaint`, or if the deformation or that box has changed.
  [[nodiscard]] Draw draw(const ShownField& field, const SharedMesh& stress_mesh,
                          const LesionParts& lesion, const Deformation& deformation,
                          const Box& heating_mm);
  void repaint() { painted_.reset(); }
  /// Returns the bounds of everything that the field may have coloured in the latest `draw`.
  [[nodiscard]] const Box& coloured_mm() const { return coloured_mm_; }

 private:
  void paint(const ShownField& field, const SharedMesh& stress_mesh, const LesionParts& lesion);
  void drop_clear_triangles(Mesh& mesh, const ShownField& field);

  SharedMesh mesh_;
  Plane plane_;
  std::vector<EdgePoint> points_;
  TissueMesh triangles_;
  SharedPicture tissue_map_;
  Deformation deformation_;
  Box heating_mm_, coloured_mm_;
  SharedTriangles painted_;
  std::vector<bool> shows_tissue_;  ///< Per triangle.
};

}  // namespace ablate::gpu
