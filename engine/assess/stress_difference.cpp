#include "engine/assess/stress_difference.hpp"

#include <algorithm>
#include <cmath>

#include "engine/assess/lesion.hpp"

namespace ablate {

double von_mises_difference(const FieldSet& candidate, const FieldSet& reference,
                            double around_mm) {
  const std::vector<float> level = lesion_level(reference);
  const auto hottest =
      std::ranges::max_element(reference.temperature_c) - reference.temperature_c.begin();
  std::vector<Vec3> lesion{reference.mesh->nodes_mm[hottest]};
  for (std::size_t node = 0; node < level.size(); ++node) {
    if (level[node] >= 0) lesion.push_back(reference.mesh->nodes_mm[node]);
  }

  const TetMesh& mesh = *reference.stress->mesh;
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
    const double expected = reference.stress->stress_pa[node].von_mises();
    error +=
        volume_mm3[node] * std::pow(candidate.stress->stress_pa[node].von_mises() - expected, 2);
    size += volume_mm3[node] * expected * expected;
  }
  return std::sqrt(error / size);
}

}  // namespace ablate
