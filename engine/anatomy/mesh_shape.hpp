#pragma once

#include "engine/anatomy/shape.hpp"
#include "engine/mesh/imported_mesh.hpp"

namespace ablate {

/// Some of a mesh's tetrahedra. The nodes that they share with the others count as outside.
class MeshShape final : public Shape {
 public:
  MeshShape(std::shared_ptr<const MeshBody> body, const std::vector<std::uint32_t>& tets);

  [[nodiscard]] double level(const Vec3& point_mm) const override;
  /// Anticlockwise from outside, in the mesh's nodes.
  [[nodiscard]] std::vector<Triangle> skin() const;

 private:
  std::shared_ptr<const MeshBody> body_;
  std::vector<bool> has_tet_;
  std::vector<float> node_level_;  ///< 1 within, -1 without and 0 on the border.
};

}  // namespace ablate
