#pragma once

#include <optional>

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/draft.hpp"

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
  Path ct;
  std::optional<VoxelGrid> grid;  ///< The label map's grid, or else the CT's.
  std::vector<Entry> structures;
  std::string units = "mm";
  std::string frame = "RAS";
  bool can_set_frame = true;  ///< False for an image that states its own frame.
  double liver_ml = 0;
  Box liver_mm;

  std::vector<std::string> placing_guesses;  ///< Guesses about the units and the frame.
  std::vector<std::string> other_guesses;
  std::vector<std::string> warnings;   ///< Queries for the user that do not prevent opening.
  std::vector<std::string> questions;  ///< Queries that must be answered before opening.

  [[nodiscard]] std::vector<std::string> guesses() const;
  /// Returns the questions followed by the doubts.
  [[nodiscard]] std::vector<std::string> to_ask() const;
};

/// Returns whether the path is an image, a surface, a DICOM file or a folder.
[[nodiscard]] bool is_patient_path(const Path& path);

/// Surveys one patient's files and folders. Throws `InputError` if any cannot be read.
[[nodiscard]] Survey survey_patient(const std::vector<Path>& paths);

/// Writes the surveyed anatomy into `draft`, with paths relative to `folder`.
void write_anatomy(const Survey& survey, const Path& folder, Draft& draft);

/// Returns the text of a scenario for the patient, with paths relative to `folder`.
[[nodiscard]] std::string patient_scenario(const Survey& survey, const Path& folder,
                                           const std::string& title);

}  // namespace ablate
