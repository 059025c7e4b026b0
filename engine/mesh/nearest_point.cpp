#include "engine/mesh/nearest_point.hpp"

#include <cmath>
#include <nanoflann.hpp>
#include <vector>

namespace ablate {
namespace {

struct Cloud {
  std::vector<Vec3> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return points[index][static_cast<int>(axis)];
  }
  template <class Bounds>
  bool kdtree_get_bbox(Bounds& /*bounds*/) const {
    return false;
  }
};

}  // namespace

struct NearestPoint::Tree {
  explicit Tree(std::span<const Vec3> points) : cloud{{points.begin(), points.end()}} {}

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3> index{
      3, cloud};
};

NearestPoint::NearestPoint(std::span<const Vec3> points_mm)
    : tree_(points_mm.empty() ? nullptr : std::make_shared<Tree>(points_mm)) {}

double NearestPoint::distance_mm(const Vec3& from_mm) const {
  std::uint32_t nearest = 0;
  double squared = infinity;
  if (tree_) tree_->index.knnSearch(&from_mm.x, 1, &nearest, &squared);
  return std::sqrt(squared);
}

std::vector<std::uint32_t> NearestPoint::nearest(const Vec3& from_mm, std::size_t count) const {
  std::vector<std::uint32_t> indices(count);
  std::vector<double> squared(count);
  indices.resize(tree_ ? tree_->index.knnSearch(&from_mm.x, count, indices.data(), squared.data())
                       : 0);
  return indices;
}

}  // namespace ablate
