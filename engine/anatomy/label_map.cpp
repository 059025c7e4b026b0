#include "engine/anatomy/label_map.hpp"

#include <algorithm>

#include "engine/anatomy/smooth_mask.hpp"
#include "engine/base/error.hpp"

namespace ablate {
namespace {

using VoxelList = std::vector<std::size_t>;

constexpr std::size_t most_separate_pieces = 32;
constexpr double widest_enclosed_vessel_mm = 20;

std::map<TissueId, VoxelList> voxels_by_tissue(const LabelMap& labels,
                                               const std::map<Label, TissueId>& meaning) {
  std::map<TissueId, VoxelList> voxels;
  std::vector<VoxelList*> list_of(std::numeric_limits<Label>::max() + 1);
  for (const auto& [label, tissue] : meaning) list_of[label] = &voxels[tissue];
  for (std::size_t index = 0; index < labels.values.size(); ++index) {
    if (VoxelList* list = list_of[labels.values[index]]) list->push_back(index);
  }
  std::erase_if(voxels, [](const auto& entry) { return entry.second.empty(); });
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
    if (!tissues[tissue].is_blood) continue;
    std::ranges::copy_if(list, std::back_inserter(organ),
                         [&](std::size_t index) { return is_enclosed(grid, is_liver, index); });
  }
  return organ;
}

/// Pieces are smoothed apart, so that a small tumour keeps its volume beside a large one.
std::vector<Mask> separate_pieces(const Mask& whole) {
  const auto pieces = connected_pieces(whole);
  if (pieces.size() > most_separate_pieces) return {whole};
  std::vector<Mask> masks;
  masks.reserve(pieces.size());
  for (const VoxelList& piece : pieces) masks.push_back(cropped_mask(whole.grid, piece));
  return masks;
}

}  // namespace

std::map<Label, std::size_t> count_labels(const LabelMap& labels) {
  std::vector<std::size_t> counts(std::numeric_limits<Label>::max() + 1);
  for (const Label label : labels.values) {
    if (label != 0) ++counts[label];
  }
  std::map<Label, std::size_t> present;
  for (std::size_t label = 1; label < counts.size(); ++label) {
    if (counts[label] > 0) present[static_cast<Label>(label)] = counts[label];
  }
  return present;
}

Anatomy anatomy_from_labels(const LabelMap& labels, const std::map<Label, TissueId>& meaning,
                            const Tissues& tissues) {
  const TissueId liver = tissue_id(tissues, "liver");
  const TissueId tumour = tissue_id(tissues, "tumour");
  const std::map<TissueId, VoxelList> voxels = voxels_by_tissue(labels, meaning);
  if (!voxels.contains(liver)) throw InputError("no voxel has a label that stands for \"liver\"");

  Anatomy anatomy = Anatomy::of_patient(
      tissues, smooth_mask(cropped_mask(labels.grid, organ_voxels(labels.grid, voxels, tissues))));
  for (const auto& [tissue, list] : voxels) {
    if (tissue == liver || tissue == tumour || tissue == anatomy.fill) continue;
    anatomy.regions.push_back({tissue, smooth_mask(cropped_mask(labels.grid, list))});
  }
  if (voxels.contains(tumour)) {
    for (const Mask& piece : separate_pieces(cropped_mask(labels.grid, voxels.at(tumour)))) {
      anatomy.regions.push_back({tumour, smooth_mask(piece)});
    }
  }
  return anatomy;
}

}  // namespace ablate
