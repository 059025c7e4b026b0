#pragma once

#include <vector>

#include "engine/io/files/text_file.hpp"

namespace ablate {

enum class FileKind : std::uint8_t {
  other,
  image,
  surface,
  dicom,
  dicom_structures,  ///< SEG or RTSTRUCT.
  zip
};

/// Returns the first of `endings` that the file name ends with, ignoring case; empty if none does.
[[nodiscard]] std::string_view matching_extension(const Path& path,
                                                  std::initializer_list<std::string_view> endings);

/// Classifies a file by its extension, or by its first bytes for DICOM.
[[nodiscard]] FileKind kind_of_file(const Path& path);

/// How many of a file's first bytes `kind_of_dicom` wants.
inline constexpr std::size_t dicom_start_bytes = 2048;

/// Classifies the start of a file, with or without DICOM's preamble.
[[nodiscard]] FileKind kind_of_dicom(std::string_view start);

/// Returns the .hdr and the .img of a NIfTI pair, given either. Any other image is both.
[[nodiscard]] std::pair<Path, Path> header_and_voxels(const Path& image);

/// Returns the files of that kind directly in the folder, sorted by name.
[[nodiscard]] std::vector<Path> files_in(const Path& folder, FileKind kind);

/// Returns the file name without its extension, which may be a double one such as ".nii.gz".
[[nodiscard]] std::string bare_name(const Path& path);

}  // namespace ablate
