#pragma once

#include "engine/anatomy/shape.hpp"
#include "engine/mesh/imported_mesh.hpp"

namespace ablate {

/// A solid made of some of a mesh's tetrahedra. Nodes shared with the others count as outside.
class MeshShape final : public Shape {
 public:
  MeshShape(std::shared_ptr<const MeshBody> body, const std::vector<std::uint32_t>& tets);

  [[nodiscard]] double level(const Vec3& point_mm) const override;
  /// Returns the boundary faces as the mesh's node indices, anticlockwise from outside.
  [[nodiscard]] std::vector<Triangle> surface() const;

 private:
  std::shared_ptr<const MeshBody> body_;
  std::vector<bool> has_tet_;
  std::vector<float> node_level_;  ///< 1 inside, -1 outside and 0 on the interface.
};

}  // namespace ablate
