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
    Path file;  ///< Of a surface.
    bool is_whole_file = false;
    double volume_ml = 0;
    Vec3 centre_mm{};
    std::string tissue;  ///< Empty to leave it out.
  };

  std::vector<Path> labels;  ///< Files and folders; none for surfaces.
  Path ct;
  std::optional<VoxelGrid> grid;  ///< Of the label map, or else the CT.
  std::vector<Entry> structures;
  std::string units = "mm";
  std::string frame = "RAS";
  bool can_set_frame = true;  ///< An image that states its own cannot.
  double liver_ml = 0;
  Box liver_mm;

  std::vector<std::string> placing_guesses;  ///< Of the units and the frame.
  std::vector<std::string> other_guesses;
  std::vector<std::string> doubts;     ///< To put to the user, though it can be opened.
  std::vector<std::string> questions;  ///< It cannot be opened without their answers.

  [[nodiscard]] std::vector<std::string> guesses() const;
  /// The questions, and then the doubts.
  [[nodiscard]] std::vector<std::string> to_ask() const;
};

/// Whether that is an image, a surface, DICOM, or a folder.
[[nodiscard]] bool is_patient_path(const Path& path);

/// Of one patient's files and folders. Throws `InputError` for one that cannot be read.
[[nodiscard]] Survey survey_patient(const std::vector<Path>& paths);

/// Sets the anatomy of a scenario that lies in that folder.
void write_anatomy(const Survey& survey, const Path& folder, Draft& draft);

/// The text of a scenario in that folder.
[[nodiscard]] std::string patient_scenario(const Survey& survey, const Path& folder,
                                           const std::string& title);

}  // namespace ablate
