#pragma once

#include <string>

#include "engine/anatomy/voxels.hpp"

namespace ablate {

inline constexpr double max_image_voxels = 1 << 29;

/// A range of consecutive voxel indices.
struct Run {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// One label, mask or surface of a patient's file.
struct Structure {
  std::string name;  ///< Empty if the file gives none.
  int label = 0;     ///< Zero if it has none.
  std::vector<Run> runs;

  /// Appends a voxel. Indices must be added in ascending order.
  void add_voxel(std::size_t index);
  [[nodiscard]] std::size_t voxels() const;
};

/// Structures on one grid, which may overlap.
struct Segmentation {
  VoxelGrid grid;
  std::vector<Structure> structures;
  bool is_oriented = true;  ///< False if the file does not give the patient's orientation.

  [[nodiscard]] double volume_ml(const Structure& structure) const {
    return 1e-3 * grid.voxel_mm3() * static_cast<double>(structure.voxels());
  }
  /// Calls `visit(position_mm)` for every `stride`th voxel.
  template <class Visit>
  void for_each_voxel(const Structure& structure, std::size_t stride, const Visit& visit) const {
    std::size_t step = 0;
    for (const Run& run : structure.runs) {
      for (; step < run.count; step += stride)
        visit(grid.position_mm(grid.place(run.first + step)));
      step -= run.count;
    }
  }
  /// Returns at most about 20,000 voxel centres, spread through the structure.
  [[nodiscard]] std::vector<Vec3> samples_mm(const Structure& structure) const;
};

/// Returns the union of the structures.
[[nodiscard]] Structure union_of(const std::vector<const Structure*>& parts);

}  // namespace ablate
