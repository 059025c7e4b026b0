#pragma once

#include <optional>

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/text_file.hpp"

// All throw `InputError`, naming the file.
namespace ablate {

/// The structures in a label map, or in a folder of masks. There are none if it holds only a scan;
/// `scans` is told of each file that is one.
[[nodiscard]] Segmentation read_segmentation(const Path& path, std::vector<Path>* scans = nullptr);

/// A CT from an image or a DICOM folder, on an upright grid of at most 20 million voxels. It is cut
/// to `within`, if that is given.
[[nodiscard]] CtImage read_scan(const Path& path, const std::optional<Box>& within = {});

}  // namespace ablate
