#include "engine/anatomy/mesh_shape.hpp"

#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

Box bounds_of(const TetMesh& mesh, const std::vector<std::uint32_t>& tets) {
  Box box;
  for (const std::uint32_t tet : tets) {
    for (const NodeId node : mesh.tets[tet]) box.include(mesh.nodes_mm[node]);
  }
  return box;
}

}  // namespace

MeshShape::MeshShape(std::shared_ptr<const MeshBody> body, const std::vector<std::uint32_t>& tets)
    : Shape(bounds_of(body->mesh, tets)),
      body_(std::move(body)),
      has_tet_(body_->mesh.tets.size()) {
  const TetMesh& mesh = body_->mesh;
  for (const std::uint32_t tet : tets) has_tet_[tet] = true;
  std::array touches{std::vector<float>(mesh.nodes_mm.size()),
                     std::vector<float>(mesh.nodes_mm.size())};
  for (std::size_t tet = 0; tet < has_tet_.size(); ++tet) {
    for (const NodeId node : mesh.tets[tet]) touches.at(has_tet_[tet] ? 1 : 0)[node] = 1;
  }
  std::ranges::transform(touches[1], touches[0], std::back_inserter(node_level_), std::minus());
}

double MeshShape::level(const Vec3& point_mm) const {
  constexpr double epsilon = 1e-6;
  const std::optional<MeshPoint> located = body_->mesh.locator.find(point_mm);
  if (!located) return -1;
  const double level = located->sample(node_level_);
  const bool is_border_node = level == 0 && std::ranges::max(located->weights) > 1 - epsilon;
  return level + (has_tet_[located->tet] && !is_border_node ? epsilon : -epsilon);
}

std::vector<Triangle> MeshShape::surface() const {
  std::vector<Tet> selected;
  for (std::size_t tet = 0; tet < has_tet_.size(); ++tet) {
    if (has_tet_[tet]) selected.push_back(body_->mesh.tets[tet]);
  }
  return surface_faces(selected);
}

}  // namespace ablate
