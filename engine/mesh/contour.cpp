#include "engine/mesh/contour.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace ablate {
namespace {

/// Marching tetrahedra.
class Tracer {
 public:
  Tracer(const TetMesh& mesh, std::span<const float> level) : mesh_(mesh), level_(level) {}

  Contour trace() {
    std::vector<std::uint8_t> flags(level_.size());
    std::ranges::transform(level_, flags.begin(), [](float level) { return level >= 0; });
    const auto is_inside = [&](NodeId node) { return flags[node] != 0; };
    for (const Tet& corners : mesh_.tets) {
      const int inside =
          flags[corners[0]] + flags[corners[1]] + flags[corners[2]] + flags[corners[3]];
      if (inside == 0) continue;
      Tet tet = corners;
      std::ranges::partition(tet, is_inside);
      result_.enclosed_mm3 += std::abs(tet_volume_mm3(mesh_, tet)) * cut(tet, inside);
    }
    return std::move(result_);
  }

 private:
  /// Cuts a tetrahedron whose inside nodes come first. Returns the fraction of its volume inside.
  double cut(const Tet& tet, int inside) {
    const auto [a, b, c, d] = tet;
    switch (inside) {
      case 1:
        add({point(a, b), point(a, c), point(a, d)}, tet);
        return along(a, b) * along(a, c) * along(a, d);
      case 2: {
        add({point(a, c), point(a, d), point(b, d)}, tet);
        add({point(a, c), point(b, d), point(b, c)}, tet);
        // The wedge between edge ab and the cut, as three tetrahedra.
        const double ac = along(a, c);
        const double ad = along(a, d);
        const double bd = along(b, d);
        return ac * ad + ac * bd * (1 - ad) + along(b, c) * bd * (1 - ac);
      }
      case 3:
        add({point(a, d), point(b, d), point(c, d)}, tet);
        return 1 - (1 - along(a, d)) * (1 - along(b, d)) * (1 - along(c, d));
      default:
        return 1;
    }
  }

  [[nodiscard]] double along(NodeId inside, NodeId outside) const {
    return level_[inside] / (static_cast<double>(level_[inside]) - level_[outside]);
  }

  std::uint32_t point(NodeId inside, NodeId outside) {
    const auto [found, is_new] =
        numbers_.try_emplace(std::uint64_t{inside} << 32 | outside, result_.points.size());
    if (is_new) {
      result_.points.push_back({inside, outside, static_cast<float>(along(inside, outside))});
    }
    return found->second;
  }

  void add(Triangle triangle, const Tet& tet) {
    const auto position = [&](int corner) {
      return result_.points[triangle[corner]].sample(mesh_.nodes_mm);
    };
    const Vec3 inward = mesh_.nodes_mm[tet.front()] - mesh_.nodes_mm[tet.back()];
    if (glm::dot(glm::cross(position(1) - position(0), position(2) - position(0)), inward) > 0) {
      std::swap(triangle[1], triangle[2]);
    }
    result_.triangles.push_back(triangle);
  }

  const TetMesh& mesh_;
  std::span<const float> level_;
  std::unordered_map<std::uint64_t, std::uint32_t> numbers_;
  Contour result_;
};

}  // namespace

Contour contour(const TetMesh& mesh, std::span<const float> level) {
  return Tracer(mesh, level).trace();
}

}  // namespace ablate
