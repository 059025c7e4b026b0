#pragma once

#include "engine/anatomy/scan.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

namespace ablate {

struct ScanRequest {
  std::string path;          ///< An image, or a source of DICOM files.
  std::string series;        ///< A `ScanSummary::id`; empty to take the best.
  std::optional<Box> liver;  ///< If given, the scan must overlap it, and is cropped round it.
  bool keeps_trunk = false;  ///< Crops widely enough for all that a needle could pass.
};

/// Reads a scan, resampled on an axis-aligned grid of at most 20 million voxels, and returns it as
/// `scan_bytes`. Throws `InputError`, naming the file.
[[nodiscard]] std::string read_scan_bytes(const ScanRequest& request);

/// For `serve_if_reader`.
extern const IsolatedReader scan_reader;

/// What reading an image may take, and a source of DICOM files.
inline constexpr ResourceLimits image_limits{120, 12e9};
inline constexpr ResourceLimits dicom_limits{120, 3.5e9};

/// Returns whether the path is a folder, a zip or a DICOM file.
[[nodiscard]] bool is_dicom_source(const Path& path);

}  // namespace ablate
