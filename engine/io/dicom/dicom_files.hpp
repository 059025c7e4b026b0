#pragma once

#include <functional>

#include "engine/io/files/file_kind.hpp"

namespace ablate {

/// One DICOM file in a folder or a zip. It is valid only during the visit.
struct DicomFile {
  std::size_t index = 0;  ///< The same on every pass over the same source.
  Path name;              ///< Within the folder or the zip.
  FileKind kind = FileKind::dicom;
  std::size_t size = 0;
  /// Returns at least the first `count` bytes, or all if there are fewer.
  std::function<std::string_view(std::size_t count)> start;

  [[nodiscard]] std::string_view whole() const { return start(size); }
};

/// Visits the DICOM files of a source: a folder with its subfolders, a zip, a SEG or RTSTRUCT, or a
/// slice, which stands for the files beside it. A zip is unpacked in memory only. Throws
/// `InputError` past the limits of docs/own-patient.md.
void for_each_dicom_file(const Path& source, const std::function<void(const DicomFile&)>& visit);

/// Returns the files on disk that `for_each_dicom_file` reads, up to its limit.
[[nodiscard]] std::vector<Path> dicom_paths(const Path& source);

}  // namespace ablate
