#include "engine/anatomy/phantom_liver.hpp"

#include <algorithm>
#include <span>

#include "engine/anatomy/levels.hpp"

namespace ablate {
namespace {

constexpr Box extent{{-130, -100, -110}, {130, 105, 110}};

double liver_depth_mm(const Vec3& point) {
  const double right_lobe = ellipsoid(point, {42, 0, -8}, {70, 82, 92});
  const double left_lobe = ellipsoid(point, {-22, 30, 14}, {82, 50, 50});
  // The gut presses a wide, shallow hollow from below, behind and the left.
  const double gut = ellipsoid(point, {-92, -62, -196}, {236, 236, 236});
  const double spine = 34 - std::hypot(point.x + 26, point.y + 62);
  const double gallbladder = ellipsoid(point, {28, 58, -62}, {15, 34, 24});
  double depth = blend(right_lobe, left_lobe, 24);
  depth = carve(depth, gut, 9);
  depth = carve(depth, spine, 18);
  return carve(depth, gallbladder, 10);
}

/// Grows a tree into a territory by halving it recursively along its longest side. Radii follow
/// Murray's law: the cube of the radius is proportional to the volume supplied.
void grow(const Vec3& from, std::span<Vec3> territory, double radius_mm, std::vector<Rod>& tubes) {
  constexpr double min_radius_mm = 1.55;
  if (territory.size() < 2) return;
  Box box;
  Vec3 centre{};
  for (const Vec3& point : territory) {
    box.include(point);
    centre += point / static_cast<double>(territory.size());
  }
  const bool is_twig = radius_mm < min_radius_mm * std::cbrt(2.0);
  const Vec3 fork = glm::mix(from, centre, is_twig ? 0.85 : 0.42);
  tubes.push_back({from, fork, radius_mm});
  if (is_twig) return;

  const Vec3 along = glm::normalize(centre - from);
  Vec3 across{};
  for (int axis = 0; axis < 3; ++axis) {
    Vec3 side{};
    side[axis] = box.size()[axis];
    side -= 0.8 * glm::dot(side, along) * along;
    if (glm::length(side) > glm::length(across)) across = side;
  }
  const auto second = std::ranges::partition(
      territory, [&](const Vec3& point) { return glm::dot(point - centre, across) < 0; });
  for (const std::span<Vec3> part :
       {territory.first(territory.size() - second.size()), territory.last(second.size())}) {
    const double fraction =
        static_cast<double>(part.size()) / static_cast<double>(territory.size());
    grow(fork, part, radius_mm * std::cbrt(fraction), tubes);
  }
}

/// Returns points of the liver, well below its surface, between two values of x.
std::vector<Vec3> territory(double from_x, double to_x) {
  const VoxelGrid grid = VoxelGrid::filling(extent, 6);
  std::vector<Vec3> points;
  for (std::size_t index = 0; index < grid.count(); ++index) {
    const Vec3 point = grid.position_mm(grid.place(index));
    if (point.x >= from_x && point.x < to_x && liver_depth_mm(point) > 5) points.push_back(point);
  }
  return points;
}

struct Limb {
  double from_x;
  double to_x;
  double radius_mm;
};

std::shared_ptr<const Shape> vein(const Rod& trunk, const Vec3& root,
                                  std::initializer_list<Limb> limbs) {
  std::vector<Rod> tubes{trunk};
  for (const Limb& limb : limbs) {
    std::vector<Vec3> points = territory(limb.from_x, limb.to_x);
    grow(root, points, limb.radius_mm, tubes);
  }

  constexpr float reach_mm = 3;
  const VoxelGrid grid = VoxelGrid::filling(extent, 1.4);
  Voxels<float> levels{grid, std::vector<float>(grid.count(), -reach_mm)};
  const auto voxel_at = [&](const Vec3& point) {
    return glm::clamp(glm::ivec3((point - extent.low) / grid.spacing_mm()), {}, grid.size - 1);
  };
  for (const Rod& tube : tubes) {
    const glm::ivec3 low = voxel_at(glm::min(tube.from, tube.to) - (tube.radius + reach_mm));
    const glm::ivec3 high = voxel_at(glm::max(tube.from, tube.to) + (tube.radius + reach_mm));
    const VoxelGrid part{high - low + 1};
    for (std::size_t index = 0; index < part.count(); ++index) {
      const glm::ivec3 at = low + part.place(index);
      float& level = levels.values[grid.index(at)];
      level = std::max(level, static_cast<float>(-tube.distance(grid.position_mm(at))));
    }
  }
  return std::make_shared<SampledShape>(std::move(levels));
}

}  // namespace

Anatomy phantom_liver(const Tissues& tissues) {
  Anatomy anatomy = Anatomy::around_liver(tissues, sample_shape(extent, 2.5, liver_depth_mm));

  const Vec3 hilum{16, 12, -8};
  const Vec3 confluence{6, -22, 56};
  const Rod portal_trunk{{-10, 0, -62}, hilum, 5.5};
  const Rod vena_cava{{8, -32, -62}, {4, -26, 70}, 10};
  anatomy.regions.push_back({tissue_id(tissues, "portal-vein"),
                             vein(portal_trunk, hilum, {{12, 200, 4.6}, {-200, 12, 3.4}})});
  anatomy.regions.push_back(
      {tissue_id(tissues, "hepatic-vein"),
       vein(vena_cava, confluence, {{52, 200, 4.2}, {0, 52, 3.6}, {-200, 0, 3.2}})});
  return anatomy;
}

}  // namespace ablate
