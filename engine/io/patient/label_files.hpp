#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/image/scan_summary.hpp"
#include "engine/platform/reader_process.hpp"

namespace ablate {

struct ImageFiles {
  /// With several files or a folder, masks and unnamed labels are named after their files.
  Segmentation segmentation;
  std::vector<Path> label_paths;  ///< Those of the given paths that the structures came from.
  std::vector<ScanSummary> scans;
};

/// Reads label maps, masks, DICOM and folders of these, and sorts them into structures and scans.
/// DICOM structures that lie among a CT's slices are read only if nothing else has labels. Throws
/// `InputError`, naming the file.
[[nodiscard]] ImageFiles read_image_files(const std::vector<Path>& paths);

/// Returns the images in a folder and in its "segmentations", with one file for each pair.
[[nodiscard]] std::vector<Path> images_in(const Path& folder);

/// For `serve_if_reader`.
extern const IsolatedReader label_reader;

}  // namespace ablate
