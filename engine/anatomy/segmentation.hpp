#pragma once

#include <set>
#include <string>

#include "engine/anatomy/voxels.hpp"
#include "engine/base/remarks.hpp"

namespace ablate {

inline constexpr double max_image_voxels = 1 << 29;
inline constexpr std::size_t max_labels = 500;

/// A range of consecutive voxel indices.
struct Run {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// One label, mask or surface of a patient's file.
struct Structure {
  /// What its own file says of it, which is all the evidence for its tissue.
  struct Origin {
    int file = 0;           ///< Counts the files of one patient.
    std::string file_name;  ///< Without its extension.
    int label = 0;
    std::string name;
    std::string meaning;  ///< DICOM's coded type, such as "Liver" or "GTV".
  };

  std::string name;  ///< What a scenario calls it; empty if it goes by its label.
  int label = 0;     ///< Zero if it has none, or if several files were read.
  std::vector<Run> runs;
  Origin origin;

  /// Appends voxels. Indices must be added in ascending order.
  void add_run(std::size_t first, std::size_t count);
  void add_voxel(std::size_t index) { add_run(index, 1); }
  [[nodiscard]] std::size_t voxels() const;
  [[nodiscard]] bool contains(std::size_t index) const;
  /// Returns its name in quotes, or "label 3".
  [[nodiscard]] std::string title() const;
};

/// Structures on one grid, which may overlap.
struct Segmentation {
  VoxelGrid grid;
  std::vector<Structure> structures;
  bool is_oriented = true;  ///< False if the file does not give the patient's orientation.
  Remarks remarks;
  /// The UIDs of the frames of reference and the series that DICOM structures were drawn on.
  std::set<std::string> frame_uids, series_uids;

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
  /// Returns at most about `count` voxel centres, spread through the structure.
  [[nodiscard]] std::vector<Vec3> samples_mm(const Structure& structure,
                                             std::size_t count = 20000) const;
  /// Returns the box round those samples.
  [[nodiscard]] Box bounds(const Structure& structure) const;
  /// Returns the structure as a mask with one empty voxel on each side. Voxels are skipped evenly,
  /// as far as that leaves a spacing of at most `spacing_mm`.
  [[nodiscard]] Mask mask_of(const Structure& structure, double spacing_mm = 0) const;
};

/// Returns the union of the structures.
[[nodiscard]] Structure union_of(const std::vector<const Structure*>& parts);

}  // namespace ablate
