#include "engine/assess/stress_difference.hpp"

#include <algorithm>
#include <cmath>

#include "engine/assess/lesion.hpp"

namespace ablate {

double von_mises_difference(const FieldSet& tried, const FieldSet& truth, double around_mm) {
  const std::vector<float> level = lesion_level(truth);
  const auto hottest = std::ranges::max_element(truth.temperature_c) - truth.temperature_c.begin();
  std::vector<Vec3> lesion{truth.mesh->nodes_mm[hottest]};
  for (std::size_t node = 0; node < level.size(); ++node) {
    if (level[node] >= 0) lesion.push_back(truth.mesh->nodes_mm[node]);
  }

  const TetMesh& mesh = *truth.stress->mesh;
  std::vector<double> volume_mm3(mesh.nodes_mm.size());
  for (const Tet& tet : mesh.tets) {
    for (const NodeId node : tet) volume_mm3[node] += tet_volume_mm3(mesh, tet) / 4;
  }
  double error = 0;
  double size = 0;
  for (std::size_t node = 0; node < volume_mm3.size(); ++node) {
    const auto is_near = [&](const Vec3& point) {
      return glm::distance(point, mesh.nodes_mm[node]) <= around_mm;
    };
    if (std::ranges::none_of(lesion, is_near)) continue;
    const double wanted = truth.stress->stress_pa[node].von_mises();
    error += volume_mm3[node] * std::pow(tried.stress->stress_pa[node].von_mises() - wanted, 2);
    size += volume_mm3[node] * wanted * wanted;
  }
  return std::sqrt(error / size);
}

}  // namespace ablate
