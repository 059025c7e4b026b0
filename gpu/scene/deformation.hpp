#pragma once

#include "engine/anatomy/surface.hpp"
#include "engine/fields/stress_field.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// How far things are drawn from where they rest.
struct Deformation {
  std::shared_ptr<const StressField> field;  ///< Null for not at all.
  double exaggeration = 1;

  /// Where the tissue that is drawn at that point rests.
  [[nodiscard]] Vec3 rest_of(const Vec3& drawn_mm) const;
  /// The farthest that anything is drawn from where `other` has it; infinite on another mesh.
  [[nodiscard]] double distance_mm(const Deformation& other) const;
  bool operator==(const Deformation&) const = default;
};

/// Triangles that move with the tissue.
class TissueMesh {
 public:
  TissueMesh() : TissueMesh(Mesh{}) {}
  explicit TissueMesh(Mesh at_rest) : rest_(std::make_shared<Mesh>(std::move(at_rest))) {}

  [[nodiscard]] const SharedTriangles& drawn(const Deformation& deformation);
  /// Of each vertex at rest.
  [[nodiscard]] const std::vector<MeshPoint>& places_in(const SharedMesh& mesh);

 private:
  SharedTriangles rest_;
  SharedTriangles drawn_ = rest_;
  Deformation deformation_;
  SharedMesh::weak_type located_in_;  ///< Weak, or it would outlive its run.
  std::vector<MeshPoint> places_;
};

[[nodiscard]] Mesh to_mesh(const Surface& surface);

}  // namespace ablate::gpu
