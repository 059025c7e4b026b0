#pragma once

#include <string>

#include "engine/anatomy/voxels.hpp"
#include "engine/base/remarks.hpp"

namespace ablate {

/// The value of a voxel that the scanner did not see. No measured value is this low.
inline constexpr std::int16_t unscanned_hu = -1025;

/// Identifies the DICOM series that a CT was read from, so that a result can refer to it. It holds
/// UIDs and geometry, and neither the patient's name nor their ID.
struct DicomReference {
  struct Slice {
    std::string instance_uid;
    int frame = 0;  ///< Counts from 1 in a file of several frames, and is otherwise 0.
    Vec3 origin_mm{};
  };

  std::string study_uid;
  std::string series_uid;
  std::string frame_of_reference_uid;
  std::string class_uid;
  VoxelGrid slice_grid;  ///< The first slice. The third axis is its normal, one thickness long.
  std::vector<Slice> slices;
};

/// A patient's own scan.
struct Scan {
  CtImage image;
  /// False for an MRI or a windowed picture, whose values say nothing of fat, bone or air.
  bool is_hounsfield = true;
  std::optional<DicomReference> dicom;
  Remarks remarks;
};

}  // namespace ablate
