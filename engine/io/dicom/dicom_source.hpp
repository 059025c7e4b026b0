#pragma once

#include "engine/anatomy/scan.hpp"
#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/image/raw_image.hpp"
#include "engine/io/image/scan_summary.hpp"

// Reads a source of DICOM files, as `for_each_dicom_file` defines one. These functions throw
// `InputError` without the source's name. Call them only in a `ReaderProcess`.
namespace ablate {

struct NamedSegmentation {
  std::string name;  ///< That of its only structure, of its file, or of a series' folder.
  Segmentation segmentation;
};

struct DicomContents {
  std::vector<NamedSegmentation> labels;  ///< From SEG, RTSTRUCT and series of masks.
  std::vector<ScanSummary> scans;
};

[[nodiscard]] DicomContents read_dicom_contents(const Path& source);

struct DicomScan {
  RawImage image;
  DicomReference reference;
  std::string
      other_kind;  ///< Such as "an MRI", if its header says that it has no Hounsfield units.
};

/// Reads the series with that id. If the id is empty, reads the one that `best_scan` chooses.
[[nodiscard]] DicomScan read_dicom_scan(const Path& source, const std::string& id,
                                        const std::optional<Box>& liver);

}  // namespace ablate
