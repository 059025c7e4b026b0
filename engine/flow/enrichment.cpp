#include "engine/flow/enrichment.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ablate::flow {
namespace {

/// Puts a border that all but touches a node through it, so that no piece is without area.
void snap_to_nodes(const TriangleMesh& mesh, std::vector<double>& level) {
  constexpr double least_share = 1e-9;
  for (const Cell& cell : mesh.cells) {
    for (int corner = 0; corner < 3; ++corner) {
      const double other = std::max(std::abs(level[cell[(corner + 1) % 3]]),
                                    std::abs(level[cell[(corner + 2) % 3]]));
      if (std::abs(level[cell[corner]]) < least_share * other) level[cell[corner]] = 0;
    }
  }
}

}  // namespace

double Crossing::scale() const {
  return std::sqrt(2 * share * (1 - share));
}

EnrichedMesh enrich(const TriangleMesh& mesh, std::vector<double> level, Matter inside,
                    Matter outside) {
  snap_to_nodes(mesh, level);
  EnrichedMesh result{{mesh.geometry, mesh.columns, mesh.rows, mesh.nodes_m}};
  std::map<std::pair<int, int>, int> node_on;
  const auto crossing = [&](int from, int to) {
    const auto [place, is_new] = node_on.try_emplace(std::minmax(from, to), result.mesh.size());
    if (is_new) {
      const double share = level[from] / (level[from] - level[to]);
      result.crossings.push_back({from, to, share});
      result.mesh.nodes_m.push_back(glm::mix(mesh.nodes_m[from], mesh.nodes_m[to], share));
    }
    return place->second;
  };
  for (const Cell& cell : mesh.cells) {
    for (const double side : {-1, 1}) {
      std::vector<int> polygon;
      for (int corner = 0; corner < 3; ++corner) {
        const int from = cell[corner];
        const int to = cell[(corner + 1) % 3];
        if (side * level[from] >= 0) polygon.push_back(from);
        if (level[from] * level[to] < 0) polygon.push_back(crossing(from, to));
      }
      for (std::size_t last = 2; last < polygon.size(); ++last) {
        result.mesh.cells.push_back({polygon[0], polygon[last - 1], polygon[last]});
        result.mesh.matter.push_back(side < 0 ? inside : outside);
      }
    }
  }
  return result;
}

}  // namespace ablate::flow
