#include "engine/anatomy/segmented_anatomy.hpp"

#include <algorithm>

#include "engine/anatomy/smooth_mask.hpp"

namespace ablate {
namespace {

using VoxelList = std::vector<std::size_t>;

constexpr std::size_t max_separate_pieces = 32;
constexpr double widest_enclosed_vessel_mm = 20;

/// Of a scan from head to foot, only what is level with the liver or this near is kept.
constexpr double beyond_liver_mm = 110;

std::map<TissueId, VoxelList> voxels_by_tissue(const Segmentation& segmentation,
                                               const std::map<std::size_t, TissueId>& meaning,
                                               TissueId liver) {
  const VoxelGrid& grid = segmentation.grid;
  std::map<TissueId, std::vector<const Structure*>> parts;
  for (const auto& [index, tissue] : meaning)
    parts[tissue].push_back(&segmentation.structures[index]);
  Box near;
  for (const Vec3& point : segmentation.samples_mm(united(parts[liver]))) near.include(point);
  near = near.grown(beyond_liver_mm);
  std::map<TissueId, VoxelList> voxels;
  for (const auto& [tissue, structures] : parts) {
    for (const Run& run : united(structures).runs) {
      for (std::size_t index = run.first; index < run.first + run.count; ++index) {
        const double height_mm = grid.position_mm(grid.place(index)).z;
        if (height_mm > near.low.z && height_mm < near.high.z) voxels[tissue].push_back(index);
      }
    }
  }
  return voxels;
}

/// Whether liver lies on both sides of a voxel along at least two axes.
bool is_enclosed(const VoxelGrid& grid, const std::vector<bool>& is_liver, std::size_t index) {
  const auto meets_liver = [&](int axis, int direction) {
    glm::ivec3 at = grid.place(index);
    const double steps = widest_enclosed_vessel_mm / glm::length(grid.axes_mm[axis]);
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

/// The liver with its tumours and the vessels that run within it.
VoxelList organ_voxels(const VoxelGrid& grid, const std::map<TissueId, VoxelList>& voxels,
                       const Tissues& tissues) {
  VoxelList organ;
  for (const auto& [tissue, list] : voxels) {
    const std::string& name = tissues[tissue].name;
    if (name == "liver" || name == "tumour") organ.insert(organ.end(), list.begin(), list.end());
  }
  std::vector<bool> is_liver(grid.count());
  for (const std::size_t index : organ) is_liver[index] = true;
  for (const auto& [tissue, list] : voxels) {
    if (!tissues[tissue].is_blood()) continue;
    std::ranges::copy_if(list, std::back_inserter(organ),
                         [&](std::size_t index) { return is_enclosed(grid, is_liver, index); });
  }
  return organ;
}

/// Pieces are smoothed apart, so that a small tumour keeps its volume beside a large one.
std::vector<Mask> separate_pieces(const Mask& whole) {
  const auto pieces = connected_pieces(whole);
  if (pieces.size() > max_separate_pieces) return {whole};
  std::vector<Mask> masks;
  masks.reserve(pieces.size());
  for (const VoxelList& piece : pieces) masks.push_back(cropped_mask(whole.grid, piece));
  return masks;
}

}  // namespace

Anatomy segmented_anatomy(const Segmentation& segmentation,
                          const std::map<std::size_t, TissueId>& meaning, const Tissues& tissues) {
  const TissueId liver = tissue_id(tissues, Role::liver);
  const TissueId tumour = tissue_id(tissues, Role::tumour);
  const std::map<TissueId, VoxelList> voxels = voxels_by_tissue(segmentation, meaning, liver);
  Anatomy anatomy = Anatomy::of_patient(
      tissues, smooth_mask(cropped_mask(segmentation.grid,
                                        organ_voxels(segmentation.grid, voxels, tissues))));
  for (const auto& [tissue, list] : voxels) {
    if (tissue == liver || tissue == tumour || tissue == anatomy.fill) continue;
    // A surface of the wall encloses the organs too.
    const std::string& name = tissues[tissue].name;
    const bool is_wall = name == "skin" || name == "fat" || name == "muscle";
    anatomy.regions.insert(is_wall ? anatomy.regions.begin() : anatomy.regions.end(),
                           {tissue, smooth_mask(cropped_mask(segmentation.grid, list))});
  }
  if (voxels.contains(tumour)) {
    for (const Mask& piece : separate_pieces(cropped_mask(segmentation.grid, voxels.at(tumour)))) {
      anatomy.regions.push_back(
          {.tissue = tumour, .shape = smooth_mask(piece), .echo = dark_tumour_echo});
    }
  }
  return anatomy;
}

}  // namespace ablate
