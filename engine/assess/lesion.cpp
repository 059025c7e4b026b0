#include "engine/assess/lesion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ablate {
namespace {

double width_along(const std::vector<Vec3>& points, const Vec3& direction) {
  double low = infinity;
  double high = -infinity;
  for (const Vec3& point : points) {
    low = std::min(low, glm::dot(point, direction));
    high = std::max(high, glm::dot(point, direction));
  }
  return high - low;
}

}  // namespace

std::vector<Vec3> points_of(const Contour& surface, const TetMesh& mesh) {
  std::vector<Vec3> points;
  points.reserve(surface.points.size());
  for (const EdgePoint& point : surface.points) points.push_back(point.sample(mesh.nodes_mm));
  return points;
}

std::vector<float> cold_level(const FieldSet& fields, double temperature_c) {
  std::vector<float> level(fields.temperature_c.size());
  std::ranges::transform(fields.temperature_c, level.begin(),
                         [&](float own_c) { return static_cast<float>(temperature_c) - own_c; });
  return level;
}

Extent measure(const TetMesh& mesh, std::span<const float> level, const Contour& surface,
               const Vec3& axis) {
  std::vector<Vec3> points = points_of(surface, mesh);
  // The contour is open where the region reaches the mesh's boundary, so the nodes there count too.
  const Box inner = mesh.bounds.grown(-1e-6);
  for (std::size_t node = 0; node < level.size(); ++node) {
    if (level[node] >= 0 && (mesh.lineage.empty() || !inner.contains(mesh.nodes_mm[node]))) {
      points.push_back(mesh.nodes_mm[node]);
    }
  }
  if (points.empty()) return {};

  constexpr int directions = 36;
  Extent extent{1e-3 * surface.enclosed_mm3, 0, width_along(points, axis)};

  for (int step = 0; step < directions; ++step) {
    const Vec3 across = around(axis, std::numbers::pi * step / directions);
    extent.short_axis_mm = std::max(extent.short_axis_mm, width_along(points, across));
  }
  return extent;
}

Extent measure(const TetMesh& mesh, std::span<const float> level, const Vec3& axis) {
  return measure(mesh, level, contour(mesh, level), axis);
}

std::optional<TetMesh> shrunken_mesh(const FieldSet& fields, std::span<const float> level) {
  const StressField* stress = fields.stress.get();
  if (stress == nullptr) return std::nullopt;
  TetMesh mesh = static_cast<const TetMesh&>(*fields.mesh);
  std::vector<bool> is_needed(level.size());
  for (const Tet& tet : mesh.tets) {
    if (std::ranges::none_of(tet, [&](NodeId node) { return level[node] >= 0; })) continue;
    for (const NodeId node : tet) is_needed[node] = true;
  }
  for_each_index(level.size(), [&](NodeId node) {
    if (!is_needed[node]) return;
    Vec3& at_mm = mesh.nodes_mm[node];
    at_mm += Vec3(stress->mesh->locator.locate(at_mm).sample(stress->displacement_mm));
  });
  mesh.lineage.clear();  // Its boundary is no longer that of its box.
  return mesh;
}

}  // namespace ablate
