#pragma once

#include <functional>
#include <string>

#include "engine/anatomy/voxels.hpp"

namespace ablate {

/// What a user needs in order to choose among DICOM series and image files.
struct ScanSummary {
  static constexpr int thumbnail_size = 96;

  std::string path;  ///< The file, folder or zip that holds it.
  std::string id;    ///< Of a DICOM series; empty for an image file.
  std::string series_uid;
  std::string title;  ///< Such as "series 3".
  std::string description;
  std::string modality;  ///< Empty if the file does not say.
  std::string plane;     ///< "axial", "coronal" or "sagittal".
  int slices = 0;
  double spacing_mm = 0;
  Box bounds;
  bool is_named = false;     ///< The path is one of its slices.
  bool is_drawn_on = false;  ///< The structures refer to it.
  bool is_derived = false;   ///< A reformat, a projection or the like.
  std::string thumbnail;     ///< Grey levels of the middle slice, row by row.

  /// Returns the share of that box which the scan covers.
  [[nodiscard]] double coverage(const Box& box) const;
};

inline auto members(ScanSummary& a) {
  return std::tie(a.path, a.id, a.series_uid, a.title, a.description, a.modality, a.plane, a.slices,
                  a.spacing_mm, a.bounds, a.is_named, a.is_derived, a.thumbnail);
}

/// Returns what follows from the grid alone.
[[nodiscard]] ScanSummary summary_of(const VoxelGrid& grid);

/// Draws one slice of that grid, whose values are given by pixel, as a radiologist looks at it.
[[nodiscard]] std::string thumbnail_of(const VoxelGrid& grid,
                                       const std::function<double(std::size_t)>& value_at);

/// Returns the index of the scan that was named; else of the one that was drawn on; else of a CT;
/// else of the one that covers most of the liver; else of an original axial one; else of the portal
/// phase; else of the longest.
[[nodiscard]] std::size_t best_scan(const std::vector<ScanSummary>& all,
                                    const std::optional<Box>& liver);

/// Returns the index of that id, or of the only series with that number. Throws `InputError`,
/// listing the ids, if there is none.
[[nodiscard]] std::size_t index_of_series(const std::vector<std::string>& ids,
                                          const std::string& wanted);

}  // namespace ablate
