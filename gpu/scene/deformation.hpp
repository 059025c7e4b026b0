#pragma once

#include "engine/anatomy/surface.hpp"
#include "engine/fields/stress_field.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// The displacement from the rest position with which tissue is drawn.
struct Deformation {
  std::shared_ptr<const StressField> field;  ///< Null for no displacement.
  double exaggeration = 1;

  /// Returns the rest position of the tissue that is drawn at `drawn_mm`.
  [[nodiscard]] Vec3 rest_position(const Vec3& drawn_mm) const;
  /// Returns this, or else a copy with displacements only, in which no element is inside out.
  [[nodiscard]] Deformation untangled() const;
  /// Returns the largest distance between a node's drawn positions in this and in `other`. It is
  /// infinite if either has no field, or if their meshes differ.
  [[nodiscard]] double distance_mm(const Deformation& other) const;
  bool operator==(const Deformation&) const = default;
};

/// Triangles that move with the tissue.
class TissueMesh {
 public:
  TissueMesh() : TissueMesh(Mesh{}) {}
  explicit TissueMesh(Mesh at_rest) : rest_(std::make_shared<Mesh>(std::move(at_rest))) {}

  [[nodiscard]] const SharedTriangles& drawn(const Deformation& deformation);
  /// Returns the location in `mesh` of each vertex at rest. The result is cached.
  [[nodiscard]] const std::vector<MeshPoint>& locations_in(const SharedMesh& mesh);

 private:
  SharedTriangles rest_;
  SharedTriangles drawn_ = rest_;
  Deformation deformation_;
  SharedMesh::weak_type located_in_;  ///< Weak, so that the mesh does not outlive its run.
  std::vector<MeshPoint> locations_;
};

[[nodiscard]] Mesh to_mesh(const Surface& surface);

}  // namespace ablate::gpu
