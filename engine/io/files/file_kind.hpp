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

/// The first of those endings that its name has, in any letter case; empty if it has none.
[[nodiscard]] std::string_view ending_among(const Path& path,
                                            std::initializer_list<std::string_view> endings);

/// By its extension; DICOM by its first bytes.
[[nodiscard]] FileKind kind_of_file(const Path& path);

/// Those of that kind directly in the folder, by name.
[[nodiscard]] std::vector<Path> files_in(const Path& folder, FileKind kind);

/// Its name without ".nii.gz" and the like.
[[nodiscard]] std::string bare_name(const Path& path);

/// Throws `InputError`, with advice on converting it, for DICOM SEG or RTSTRUCT.
void refuse_dicom_structures(const Path& path);

}  // namespace ablate
