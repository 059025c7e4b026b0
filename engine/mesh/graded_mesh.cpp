#include "engine/mesh/graded_mesh.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "engine/mesh/grid_mesh.hpp"

namespace ablate {
namespace {

/// Integer coordinates on the finest grid.
using Site = glm::ivec3;

/// Bisection always cuts at the centre of a cube, then of a face, then of an edge. So the mesh is
/// determined by its set of nodes, and conforms if the set includes each node's prerequisites.
class Mesher {
 public:
  Mesher(const Lattice& lattice, const SizeFunction& size_at)
      : lattice_(lattice),
        size_at_(size_at),
        root_size_(1 << lattice.depth),
        extent_(lattice.root_cells * root_size_) {}

  TetMesh build() {
    for_each_root([&](const Site& lowest) {
      require_corners(lowest, root_size_);
      refine_cube(lowest, root_size_);
    });
    mesh_.bounds = lattice_.box;
    mesh_.lineage.resize(sites_.size());
    finest_generation_.resize(sites_.size());
    odd_corners_.resize(sites_.size());
    for_each_root([&](const Site& lowest) {
      for (const auto& path : cube_paths) {
        Site corner = lowest;
        Tet tet{ids_.at(key(corner))};
        for (int leg = 0; leg < 3; ++leg) {
          corner[path[leg]] += root_size_;
          tet[leg + 1] = ids_.at(key(corner));
        }
        bisect(tet, 0);
      }
    });
    number_nodes();
    return std::move(mesh_);
  }

 private:
  static std::uint64_t key(const Site& site) {
    return std::uint64_t(site.z) << 42 | std::uint64_t(site.y) << 21 | std::uint64_t(site.x);
  }

  static Site corner_offset(int corner) { return {corner & 1, corner >> 1 & 1, corner >> 2}; }

  [[nodiscard]] Vec3 position_mm(const Vec3& site) const {
    return glm::mix(lattice_.box.low, lattice_.box.high, site / Vec3(extent_));
  }

  template <class Visit>
  void for_each_root(const Visit& visit) const {
    for (int z = 0; z < extent_.z; z += root_size_) {
      for (int y = 0; y < extent_.y; y += root_size_) {
        for (int x = 0; x < extent_.x; x += root_size_) visit(Site(x, y, z));
      }
    }
  }

  void refine_cube(const Site& lowest, int size) {
    if (size == 1) return;
    const int half = size / 2;
    const Vec3 centre = position_mm(lowest + half);
    if (size <= size_at_(centre, glm::distance(centre, position_mm(lowest)))) return;
    for (int child = 0; child < 8; ++child) {
      require_corners(lowest + half * corner_offset(child), half);
      refine_cube(lowest + half * corner_offset(child), half);
    }
  }

  void require_corners(const Site& lowest, int size) {
    for (int corner = 0; corner < 8; ++corner) require(lowest + size * corner_offset(corner));
  }

  /// Adds a node and its prerequisites. An edge's centre needs the centres of the faces around it,
  /// a face's centre needs those of the adjacent cubes, and a cube's centre needs the cube's
  /// corners.
  void require(const Site& site) {
    if (glm::clamp(site, Site(0), extent_) != site) return;
    if (!ids_.try_emplace(key(site), sites_.size()).second) return;
    sites_.push_back(site);
    const int step = 1 << std::countr_zero(unsigned(site.x | site.y | site.z | root_size_));
    if (step == root_size_) return;
    if ((site.x & site.y & site.z & step) != 0) require_corners(site - step, 2 * step);
    for (int axis = 0; axis < 3; ++axis) {
      if ((site[axis] & step) != 0) continue;
      Site shift(0);
      shift[axis] = step;
      require(site - shift);
      require(site + shift);
    }
  }

  /// Maubach's rule: cut between corners 0 and k, with k going 3, 2, 1, 3, ...
  void bisect(const Tet& tet, int generation) {
    const int k = 3 - generation % 3;
    const auto middle = generation < 3 * lattice_.depth
                            ? ids_.find(key((sites_[tet[0]] + sites_[tet[k]]) / 2))
                            : ids_.end();
    if (middle == ids_.end()) {
      mesh_.tets.push_back(tet);
      for (const NodeId node : tet) {
        finest_generation_[node] = std::max(finest_generation_[node], generation);
        odd_corners_[node] += generation % 3 == 0 ? 0 : 1;
      }
      return;
    }
    mesh_.lineage[middle->second] = {{tet[0], tet[k]},
                                     static_cast<std::uint8_t>(generation / 3 + 1)};
    Tet first = tet;
    Tet second = tet;
    std::copy_n(tet.begin() + 1, k, second.begin());
    first[k] = second[k] = middle->second;
    bisect(first, generation + 1);
    bisect(second, generation + 1);
  }

  /// The lower half of the nodes comes first, so that two threads share few of them. Within a half,
  /// nodes with like rows in a matrix are together.
  void number_nodes() {
    std::vector<NodeId> order(sites_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto middle = order.begin() + std::ssize(order) / 2;
    std::ranges::nth_element(order, middle, {}, [&](NodeId node) { return key(sites_[node]); });
    const auto rank_in_half = [&](NodeId node) {
      return std::tuple(-(finest_generation_[node] / 3), odd_corners_[node], key(sites_[node]));
    };
    std::ranges::sort(order.begin(), middle, {}, rank_in_half);
    std::ranges::sort(middle, order.end(), {}, rank_in_half);
    std::vector<NodeId> number(order.size());
    for (NodeId rank = 0; rank < order.size(); ++rank) number[order[rank]] = rank;

    std::vector<Lineage> lineage;
    for (const NodeId node : order) {
      mesh_.nodes_mm.push_back(position_mm(sites_[node]));
      lineage.push_back(mesh_.lineage[node]);
      for (NodeId& parent : lineage.back().parents) parent = number[parent];
    }
    mesh_.lineage = std::move(lineage);
    for (Tet& tet : mesh_.tets) {
      for (NodeId& node : tet) node = number[node];
    }
  }

  const Lattice& lattice_;
  const SizeFunction& size_at_;
  int root_size_;
  Site extent_;
  std::unordered_map<std::uint64_t, NodeId> ids_;
  std::vector<Site> sites_;
  std::vector<int> finest_generation_;
  /// Per node, how many of its tetrahedra are not one sixth of a cube.
  std::vector<int> odd_corners_;
  TetMesh mesh_;
};

}  // namespace

Lattice Lattice::over(const Box& box, double finest_mm) {
  constexpr double min_finest_cells = 16;
  constexpr double min_root_cells = 8;
  const Vec3 size = box.size();
  double root_mm = std::min({finest_mm, largest(size) / min_finest_cells, smallest(size)});
  int depth = 0;
  while (2 * root_mm <= std::min(largest(size) / min_root_cells, smallest(size) / 4)) {
    root_mm *= 2;
    ++depth;
  }
  return {box, glm::ivec3(glm::round(size / root_mm)), depth};
}

TetMesh graded_mesh(const Lattice& lattice, const SizeFunction& size_at,
                    const TissueFunction& tissue_at) {
  TetMesh mesh = Mesher(lattice, size_at).build();
  finish_mesh(mesh, tissue_at);
  return mesh;
}

}  // namespace ablate
