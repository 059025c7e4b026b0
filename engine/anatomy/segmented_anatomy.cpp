#include "engine/anatomy/segmented_anatomy.hpp"

#include <algorithm>

#include "engine/anatomy/smooth_mask.hpp"

namespace ablate {
namespace {

using VoxelList = std::vector<std::size_t>;

constexpr std::size_t max_components = 32;
constexpr double max_enclosed_vessel_mm = 20;

/// Voxels farther than this above or below the liver are dropped, as in a whole-body scan.
constexpr double beyond_liver_mm = 110;

/// Returns each tissue's voxels, without those far above or below the liver.
std::map<TissueId, Structure> structures_by_tissue(
    const Segmentation& segmentation, const std::map<std::size_t, TissueId>& structure_tissues,
    TissueId liver) {
  const VoxelGrid& grid = segmentation.grid;
  std::map<TissueId, std::vector<const Structure*>> parts;
  for (const auto& [index, tissue] : structure_tissues)
    parts[tissue].push_back(&segmentation.structures[index]);
  const Box near = segmentation.bounds(union_of(parts[liver])).grown(beyond_liver_mm);
  const auto is_near = [&](std::size_t index) {
    const double height_mm = grid.position_mm(grid.place(index)).z;
    return height_mm > near.low.z && height_mm < near.high.z;
  };
  std::map<TissueId, Structure> kept;
  for (const auto& [tissue, structures] : parts) {
    Structure all;
    for (const Run& run : union_of(structures).runs) {
      const std::size_t end = run.first + run.count;
      if (std::cmp_less_equal(run.count, grid.size.x) && is_near(run.first) && is_near(end - 1)) {
        all.add_run(run.first, run.count);
        continue;
      }
      for (std::size_t index = run.first; index < end; ++index) {
        if (is_near(index)) all.add_voxel(index);
      }
    }
    if (!all.runs.empty()) kept[tissue] = std::move(all);
  }
  return kept;
}

VoxelList voxels_of(const Structure& structure) {
  VoxelList voxels;
  for (const Run& run : structure.runs) {
    for (std::size_t index = run.first; index < run.first + run.count; ++index)
      voxels.push_back(index);
  }
  return voxels;
}

/// Returns whether there is liver on both sides of a voxel along at least two axes.
bool is_enclosed(const VoxelGrid& grid, const std::vector<bool>& is_liver, std::size_t index) {
  const auto meets_liver = [&](int axis, int direction) {
    glm::ivec3 at = grid.place(index);
    const double steps = max_enclosed_vessel_mm / glm::length(grid.axes_mm[axis]);
    for (int step = 0; step < steps; ++step) {
      at[axis] += direction;
      if (!grid.contains(at)) return false;
      if (is_liver[grid.index(at)]) return true;
    }
    return false;
  };
  int axes = 0;
  for (int axis = 0; axis < 3; ++axis)
    axes += meets_liver(axis, -1) && meets_liver(axis, 1) ? 1 : 0;
  return axes >= 2;
}

/// Returns the voxels of the liver, its tumours and the vessels that run within it.
VoxelList organ_voxels(const VoxelGrid& grid, const std::map<TissueId, Structure>& structures,
                       const Tissues& tissues) {
  VoxelList organ;
  for (const auto& [tissue, structure] : structures) {
    const Role role = tissues[tissue].role;
    if (role == Role::liver || role == Role::tumour)
      std::ranges::copy(voxels_of(structure), std::back_inserter(organ));
  }
  std::vector<bool> is_liver(grid.count());
  for (const std::size_t index : organ) is_liver[index] = true;
  for (const auto& [tissue, structure] : structures) {
    if (!tissues[tissue].is_blood()) continue;
    std::ranges::copy_if(voxels_of(structure), std::back_inserter(organ),
                         [&](std::size_t index) { return is_enclosed(grid, is_liver, index); });
  }
  return organ;
}

SharedShape shape_of(const Segmentation& segmentation, const Structure& structure,
                     double spacing_mm) {
  if (spacing_mm > 0) {
    const Mask coarse = segmentation.mask_of(structure, spacing_mm);
    if (std::ranges::count(coarse.values, 1) > 1000) return smooth_mask(coarse);
  }
  return smooth_mask(cropped_mask(segmentation.grid, voxels_of(structure)));
}

/// Splits a mask into connected components. These are smoothed separately, so that a small tumour
/// keeps its volume beside a large one.
std::vector<Mask> split_components(const Mask& whole) {
  const auto components = connected_components(whole);
  if (components.size() > max_components) return {whole};
  std::vector<Mask> masks;
  masks.reserve(components.size());
  for (const VoxelList& component : components)
    masks.push_back(cropped_mask(whole.grid, component));
  return masks;
}

}  // namespace

Anatomy segmented_anatomy(const Segmentation& segmentation,
                          const std::map<std::size_t, TissueId>& structure_tissues,
                          const Tissues& tissues, double organ_spacing_mm) {
  const TissueId liver = tissue_id(tissues, Role::liver);
  const TissueId tumour = tissue_id(tissues, Role::tumour);
  const std::map<TissueId, Structure> structures =
      structures_by_tissue(segmentation, structure_tissues, liver);
  Anatomy anatomy = Anatomy::around_liver(
      tissues, smooth_mask(cropped_mask(segmentation.grid,
                                        organ_voxels(segmentation.grid, structures, tissues))));
  for (const auto& [tissue, structure] : structures) {
    if (tissue == liver || tissue == tumour || tissue == anatomy.fill) continue;
    // A body-wall surface also encloses the organs, so it goes first and they override it.
    const Role role = tissues[tissue].role;
    const bool is_wall = role == Role::skin || role == Role::fat || role == Role::muscle;
    const bool is_fine = tissues[tissue].is_blood() || role == Role::duct;
    anatomy.regions.insert(
        is_wall ? anatomy.regions.begin() : anatomy.regions.end(),
        {tissue, shape_of(segmentation, structure, is_fine ? 0 : organ_spacing_mm)});
  }
  if (structures.contains(tumour)) {
    for (const Mask& component :
         split_components(cropped_mask(segmentation.grid, voxels_of(structures.at(tumour))))) {
      anatomy.regions.push_back(
          {.tissue = tumour, .shape = smooth_mask(component), .echo = dark_tumour_echo});
    }
  }
  for (Region& region : anatomy.regions) region.is_labelled = true;
  return anatomy;
}

}  // namespace ablate
