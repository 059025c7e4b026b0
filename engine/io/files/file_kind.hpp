#pragma once

#include <vector>

#include "engine/io/files/text_file.hpp"

namespace ablate {

enum class FileKind : std::uint8_t {
  other,
  image,
  surface,
  dicom,
  dicom_segmentation,
  dicom_contours
};

/// Returns the first of `endings` that the file name ends with, ignoring case; empty if none does.
[[nodiscard]] std::string_view matching_extension(const Path& path,
                                                  std::initializer_list<std::string_view> endings);

/// Classifies a file by its extension, or by its first bytes for DICOM.
[[nodiscard]] FileKind kind_of_file(const Path& path);

/// Returns the files of that kind directly in the folder, sorted by name.
[[nodiscard]] std::vector<Path> files_in(const Path& folder, FileKind kind);

/// Returns the file name without its extension, which may be a double one such as ".nii.gz".
[[nodiscard]] std::string bare_name(const Path& path);

/// Throws `InputError`, with advice on converting it, for DICOM SEG or RTSTRUCT.
void refuse_dicom_structures(const Path& path);

}  // namespace ablate
