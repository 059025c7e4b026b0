#pragma once

#include <memory>
#include <optional>

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/image/scan_summary.hpp"

namespace ablate {

/// What is in a patient's files, and how they will be read.
struct Survey {
  struct Entry {
    std::string name;
    int label = 0;
    Path file;  ///< The file that holds it, for a surface.
    bool is_whole_file = false;
    double volume_ml = 0;
    Vec3 centre_mm{};
    std::string tissue;  ///< Empty to leave it out.
  };

  std::vector<Path> labels;  ///< Label map files and folders; empty for surfaces.
  std::vector<ScanSummary> scans;
  std::optional<std::size_t> ct;  ///< The index of the scan that is used.
  std::optional<VoxelGrid> grid;  ///< The label map's grid, or else the CT's.
  std::vector<Entry> structures;
  std::string units = "mm";
  std::string frame = "RAS";
  bool can_set_frame = true;  ///< False for an image that states its own frame.
  double liver_ml = 0;
  Box liver_mm;
  /// The labels and the CT as they were read, so that opening the patient need not read them again.
  std::shared_ptr<const std::string> label_bytes, ct_bytes;

  std::vector<std::string> placing_guesses;  ///< Guesses about the units and the frame.
  std::vector<std::string> other_guesses;
  std::vector<std::string> warnings;   ///< Queries for the user that do not prevent opening.
  std::vector<std::string> questions;  ///< Queries that must be answered before opening.

  [[nodiscard]] Path ct_path() const { return ct ? scans[*ct].path : ""; }
  /// Returns the id that a scenario needs for the CT; empty for an image file.
  [[nodiscard]] std::string ct_series() const;
  [[nodiscard]] std::vector<std::string> guesses() const;
  /// Returns the questions followed by the warnings.
  [[nodiscard]] std::vector<std::string> to_ask() const;
};

/// Returns whether the path is an image, a surface, a DICOM file or a folder.
[[nodiscard]] bool is_patient_path(const Path& path);

/// Surveys one patient's files and folders. `series` is the id or the number of the DICOM series to
/// use as the CT, if the user has chosen one. Throws `InputError` if any file cannot be read.
[[nodiscard]] Survey survey_patient(const std::vector<Path>& paths, const std::string& series = {});

}  // namespace ablate
