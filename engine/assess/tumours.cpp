#include "engine/assess/tumours.hpp"

#include <algorithm>
#include <numbers>

namespace ablate {
namespace {

/// Returns bounding boxes of the tumour regions, merged wherever they touch.
std::vector<Box> tumour_boxes(const Anatomy& anatomy, TissueId tumour) {
  if (anatomy.fill == tumour) return {anatomy.domain};
  std::vector<Box> boxes;
  for (const Region& region : anatomy.regions) {
    Box box = region.shape->bounds().clipped(anatomy.domain);
    if (region.tissue != tumour || box.empty()) continue;
    const auto touches = [&](const Box& other) { return !box.clipped(other).empty(); };
    for (auto other = boxes.begin();
         (other = std::ranges::find_if(boxes, touches)) != boxes.end();) {
      box.include(*other);
      boxes.erase(other);
    }
    boxes.push_back(box);
  }
  return boxes;
}

/// Returns points where the surface passes between a component's voxels and their neighbours.
std::vector<Vec3> surface_points(const Mask& mask, const std::vector<std::size_t>& voxels,
                                 const std::function<bool(const Vec3&)>& is_tumour) {
  constexpr std::size_t max_points = 3000;
  const VoxelGrid& grid = mask.grid;
  std::vector<std::pair<Vec3, Vec3>> crossings;
  for (const std::size_t index : voxels) {
    for (int side = 0; side < 6; ++side) {
      glm::ivec3 beside = grid.place(index);
      beside[side / 2] += side % 2 == 0 ? -1 : 1;
      if (grid.contains(beside) && mask.values[grid.index(beside)] != 0) continue;
      crossings.emplace_back(grid.position_mm(beside), grid.position_mm(grid.place(index)));
    }
  }
  const std::size_t stride = crossings.size() / max_points + 1;
  std::vector<Vec3> points(crossings.size() / stride);
  for_each_index(points.size(), [&](std::size_t index) {
    const std::pair<Vec3, Vec3>& ends = crossings[index * stride];
    const auto at = [&](double t) { return glm::mix(ends.first, ends.second, t); };
    points[index] = at(find_crossing(0, 1, [&](double t) { return is_tumour(at(t)); }));
  });
  return points;
}

std::map<TissueId, double> volumes_on_mesh_ml(const Anatomy& anatomy, const TetMesh& mesh) {
  std::map<TissueId, double> volumes;
  for (const Tet& tet : mesh.tets)
    volumes[anatomy.tissue_at(tet_centre(mesh, tet))] += 1e-3 * tet_volume_mm3(mesh, tet);
  return volumes;
}

Tumour tumour_of(const VoxelGrid& grid, std::vector<std::size_t> voxels) {
  constexpr std::size_t max_samples = 20000;
  std::ranges::sort(voxels);
  const auto count = static_cast<double>(voxels.size());
  Tumour tumour{1e-3 * grid.voxel_mm3() * count};
  const std::size_t stride = voxels.size() / max_samples + 1;
  for (std::size_t at = 0; at < voxels.size(); ++at) {
    const Vec3 point = grid.position_mm(grid.place(voxels[at]));
    tumour.centre_mm += point / count;
    if (at % stride == 0) tumour.samples_mm.push_back(point);
  }
  return tumour;
}

}  // namespace

double ball_radius_mm(double volume_ml) {
  return std::cbrt(750 * volume_ml / std::numbers::pi);
}

std::vector<Tumour> find_tumours(const Anatomy& anatomy, const Tissues& tissues) {
  const TissueId tumour = tissue_id(tissues, Role::tumour);
  std::vector<Tumour> tumours;
  const auto is_tumour = [&](const Vec3& point) {
    return anatomy.domain.contains(point) && anatomy.tissue_at(point) == tumour &&
           (!anatomy.mesh || anatomy.holds(point));
  };
  for (const Box& box : tumour_boxes(anatomy, tumour)) {
    const Mask mask =
        sample_voxels<std::uint8_t>(VoxelGrid::filling(box, largest(box.size()) / 64), is_tumour);
    for (const auto& component : connected_components(mask)) {
      tumours.push_back(tumour_of(mask.grid, component));
      tumours.back().surface_mm = surface_points(mask, component, is_tumour);
    }
  }
  std::ranges::stable_sort(tumours, std::greater(), &Tumour::volume_ml);
  return tumours;
}

std::map<TissueId, double> tissue_volumes_ml(const Anatomy& anatomy) {
  if (anatomy.mesh) return volumes_on_mesh_ml(anatomy, anatomy.mesh->mesh);
  const Vec3 size = anatomy.domain.size();
  std::map<TissueId, double> volumes{{anatomy.fill, 1e-3 * size.x * size.y * size.z}};
  const double samples = std::min(5e5, 3e6 / static_cast<double>(anatomy.regions.size() + 1));
  for (const Region& region : anatomy.regions) {
    const Box box = region.shape->bounds().clipped(anatomy.domain);
    if (box.empty() || smallest(box.size()) == 0) continue;
    const Mask mask = sample_voxels<std::uint8_t>(
        VoxelGrid::filling(box, largest(box.size()) / 200, samples), [&](const Vec3& point) {
          return region.shape->contains(point) && anatomy.region_at(point) == &region;
        });
    const double volume_ml =
        1e-3 * mask.grid.voxel_mm3() * static_cast<double>(std::ranges::count(mask.values, 1));
    volumes[region.tissue] += volume_ml;
    volumes[anatomy.fill] -= volume_ml;
  }
  return volumes;
}

}  // namespace ablate
