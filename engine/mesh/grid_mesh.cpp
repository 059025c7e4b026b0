#include "engine/mesh/grid_mesh.hpp"

#include <algorithm>
#include <bit>

namespace ablate {
namespace {

struct Grid {
  glm::ivec3 cells;

  [[nodiscard]] NodeId node(const glm::ivec3& at) const {
    return at.x + (cells.x + 1) * (at.y + (cells.y + 1) * at.z);
  }

  /// Each coarser level keeps every second plane of nodes, and the last plane.
  [[nodiscard]] Lineage lineage(const glm::ivec3& at) const {
    const int longest = std::max({cells.x, cells.y, cells.z});
    const int levels = std::max(static_cast<int>(std::bit_width(unsigned(longest))) - 2, 0);
    for (int level = levels; level > 0; --level) {
      const int step = 1 << (levels - level);
      glm::ivec3 low = at;
      glm::ivec3 high = at;
      for (int axis = 0; axis < 3; ++axis) {
        if (at[axis] == cells[axis] || (at[axis] & step) == 0) continue;
        low[axis] -= step;
        high[axis] = std::min(at[axis] + step, cells[axis]);
      }
      if (low != high) return {{node(low), node(high)}, static_cast<std::uint8_t>(level)};
    }
    return {};
  }

  void add_cube(const glm::ivec3& lowest, std::vector<Tet>& tets) const {
    for (const auto& path : cube_paths) {
      glm::ivec3 corner = lowest;
      Tet& tet = tets.emplace_back();
      tet[0] = node(corner);
      for (int leg = 0; leg < 3; ++leg) {
        ++corner[path[leg]];
        tet[leg + 1] = node(corner);
      }
    }
  }
};

}  // namespace

TetMesh grid_mesh(const Box& box, const glm::ivec3& cells, const TissueFunction& tissue_at) {
  const Grid grid{cells};
  const std::size_t node_count = grid.node(cells) + 1;
  TetMesh mesh;
  mesh.bounds = box;
  mesh.nodes_mm.reserve(node_count);
  mesh.lineage.reserve(node_count);
  mesh.tets.reserve(cube_paths.size() * cells.x * cells.y * cells.z);
  for (int z = 0; z <= cells.z; ++z) {
    for (int y = 0; y <= cells.y; ++y) {
      for (int x = 0; x <= cells.x; ++x) {
        const glm::ivec3 at(x, y, z);
        mesh.nodes_mm.push_back(glm::mix(box.low, box.high, Vec3(at) / Vec3(cells)));
        mesh.lineage.push_back(grid.lineage(at));
        if (x < cells.x && y < cells.y && z < cells.z) grid.add_cube(at, mesh.tets);
      }
    }
  }
  finish_mesh(mesh, tissue_at);
  return mesh;
}

}  // namespace ablate
