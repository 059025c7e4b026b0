#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "engine/mesh/contour.hpp"
#include "engine/mesh/edge_weights.hpp"
#include "engine/mesh/graded_mesh.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/mesh/point_locator.hpp"

namespace ablate::test {
namespace {

constexpr Box box{{-20, -16, -12}, {20, 16, 12}};

TissueId one_tissue(const Vec3& /*point*/) {
  return 0;
}

TetMesh refined_at(const Vec3& spot, double radius_mm) {
  const auto size_at = [&](const Vec3& centre, double reach) {
    return glm::distance(centre, spot) < radius_mm + reach ? 1.0 : infinity;
  };
  return graded_mesh(Lattice::over(box, 0.8), size_at, one_tissue);
}

Vec3 any_point() {
  const auto share = [] { return *rc::gen::resize(100, rc::gen::inRange(0, 1001)) / 1000.0; };
  return glm::mix(box.low, box.high, Vec3{share(), share(), share()});
}

/// Every face has two tetrahedra, or lies on the box.
bool conforms(const TetMesh& mesh) {
  std::map<Triangle, int> faces;
  for (Tet tet : mesh.tets) {
    std::ranges::sort(tet);
    const auto [a, b, c, d] = tet;
    for (const Triangle face : {Triangle{a, b, c}, {a, b, d}, {a, c, d}, {b, c, d}}) ++faces[face];
  }
  return std::ranges::all_of(faces, [&](const auto& entry) {
    const auto [a, b, c] = entry.first;
    const Vec3 middle = (mesh.nodes_mm[a] + mesh.nodes_mm[b] + mesh.nodes_mm[c]) / 3.0;
    return entry.second == (box.grown(-1e-6).contains(middle) ? 2 : 1);
  });
}

TEST(GradedMesh, ConformsAndFillsItsBoxWhereverItIsRefined) {
  EXPECT_TRUE(rc::check([] {
    const Vec3 spot = any_point();
    const TetMesh mesh = refined_at(spot, 2);
    double volume_mm3 = 0;
    for (const Tet& tet : mesh.tets) {
      RC_ASSERT(tet_volume_mm3(mesh, tet) > 0);
      volume_mm3 += tet_volume_mm3(mesh, tet);
    }
    RC_ASSERT(std::abs(volume_mm3 - 40 * 32 * 24) < 1e-6);
    RC_ASSERT(conforms(mesh));
    RC_ASSERT(tet_volume_mm3(mesh, mesh.tets[PointLocator(mesh).locate(spot).tet]) < 0.1);
  }));
}

TEST(PointLocator, GivesBackThePoint) {
  const TetMesh mesh = refined_at({3, 2, 1}, 5);
  const PointLocator locator(mesh);
  const std::vector<glm::vec3> nodes(mesh.nodes_mm.begin(), mesh.nodes_mm.end());
  EXPECT_TRUE(rc::check([&] {
    const Vec3 point = any_point();
    RC_ASSERT(glm::distance(Vec3(locator.locate(point).sample(nodes)), point) < 1e-4);
  }));
}

TEST(EdgeWeights, AreSixEqualOnesOnThePlainLattice) {
  const TetMesh mesh = grid_mesh({Vec3(0), Vec3(4)}, glm::ivec3(2), one_tissue);
  const SparseMatrix weights = edge_weights(mesh, node_corners(mesh), {0.5});
  ASSERT_EQ(weights[13].size(), 6);
  for (const Entry& edge : weights[13]) EXPECT_FLOAT_EQ(edge.value, 0.5 * 2);
}

TEST(EdgeWeights, LeaveALinearFieldInBalanceAcrossTransitions) {
  const TetMesh mesh = refined_at({3, 2, 1}, 4);
  const SparseMatrix weights = edge_weights(mesh, node_corners(mesh), {1});
  for (NodeId node = 0; node < weights.size(); ++node) {
    if (!box.grown(-1e-6).contains(mesh.nodes_mm[node])) continue;
    Vec3 flow{};
    for (const auto& [other, weight] : weights[node]) {
      flow += double{weight} * (mesh.nodes_mm[other] - mesh.nodes_mm[node]);
    }
    ASSERT_LT(glm::length(flow), 1e-4);
  }
}

TEST(Contour, EnclosesABallAndFacesOutward) {
  const TetMesh mesh = refined_at({}, 9);
  std::vector<float> level(mesh.nodes_mm.size());
  std::ranges::transform(mesh.nodes_mm, level.begin(), [](Vec3 p) { return 8 - glm::length(p); });
  const Contour ball = contour(mesh, level);
  EXPECT_NEAR(ball.enclosed_mm3, 4 * std::numbers::pi / 3 * 512, 15);

  double by_divergence_mm3 = 0;
  const auto at = [&](std::uint32_t point) { return ball.points[point].sample(mesh.nodes_mm); };
  for (const auto& [a, b, c] : ball.triangles) {
    by_divergence_mm3 += glm::dot(at(a), glm::cross(at(b), at(c))) / 6;
  }
  EXPECT_NEAR(by_divergence_mm3, ball.enclosed_mm3, 0.01);
}

}  // namespace
}  // namespace ablate::test
