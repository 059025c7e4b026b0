#pragma once

#include <optional>

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

// All throw `InputError`, naming the file.
namespace ablate {

/// The structures in label maps and folders of them, all on one grid. Where there is more than one
/// file or a folder, masks are named by their files, and so are labels that could be confused.
/// `scans` is told of each file that holds no labels.
[[nodiscard]] Segmentation read_segmentation(const std::vector<Path>& paths,
                                             std::vector<Path>* scans = nullptr);

/// A CT from an image or a DICOM folder, on an upright grid of at most 20 million voxels. Given the
/// liver's bounds, it must overlap them, and is cut to the trunk round them.
[[nodiscard]] CtImage read_scan(const Path& path, const std::optional<Box>& liver = {});

/// For `serve_if_reader`.
extern const IsolatedReader label_reader;
extern const IsolatedReader scan_reader;

}  // namespace ablate
