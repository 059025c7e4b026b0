#pragma once

#include "engine/anatomy/voxels.hpp"
#include "engine/io/dicom/data_set.hpp"

namespace ablate {

struct Slice {
  FramePlane plane;
  double height_mm = 0;  ///< Along the normal of its series.
  std::size_t file = 0;  ///< A `DicomFile::index`.
  Path name;
  int frame = 0;
  bool is_one_of_several = false;  ///< Its file has other frames.
  std::string instance_uid;
  int instance = 0;
  std::string acquisition;  ///< Its acquisition, time point and echo.
};

/// Parallel slices of one size, kind and acquisition, in ascending order and each at its own
/// height.
struct Series {
  std::string study_uid, series_uid, frame_of_reference_uid, class_uid;
  std::string modality, image_type, units, description;
  int number = 0;
  int columns = 0;
  int rows = 0;
  int acquisition = 1;  ///< Counts those that share this one's UID and heights.
  int acquisitions = 1;
  std::vector<Slice> slices;

  /// Returns a name that stays the same wherever the files are copied, such as "3-a41f".
  [[nodiscard]] std::string id() const;
  /// Returns "series 3", or "acquisition 2 of series 3".
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::vector<double> heights_mm() const;
  /// Returns the slices' grid as if they were evenly spaced.
  [[nodiscard]] VoxelGrid grid() const;
};

/// What a source holds besides SEG and RTSTRUCT. Localisers and single pictures are left out.
struct Study {
  std::vector<Series> series;
  std::size_t damaged_files = 0;
  std::size_t patients = 0;
  bool has_patient_in_path = false;  ///< The source's own name holds a patient's name or ID.
};

/// Reads the headers of a source's images.
[[nodiscard]] Study read_study(const Path& source);

}  // namespace ablate
