#pragma once

#include <optional>

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

// These functions throw `InputError`, naming the file.
namespace ablate {

/// Reads the structures in label maps and folders of label maps, which must share one grid. With
/// several files or a folder, masks and ambiguous labels are named after their files. Each file
/// that holds no labels is appended to `scans`.
[[nodiscard]] Segmentation read_segmentation(const std::vector<Path>& paths,
                                             std::vector<Path>* scans = nullptr);

/// Reads a CT from an image or a DICOM folder, resampled on an axis-aligned grid of at most 20
/// million voxels. If the liver's bounds are given, the CT must overlap them and is cropped to the
/// trunk round them.
[[nodiscard]] CtImage read_scan(const Path& path, const std::optional<Box>& liver = {});

/// For `serve_if_reader`.
extern const IsolatedReader label_reader;
extern const IsolatedReader scan_reader;

}  // namespace ablate
