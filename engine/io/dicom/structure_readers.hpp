#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/dicom/data_set.hpp"

// These throw `InputError`. Each structure's label is its number in the file.
namespace ablate {

/// Reads a binary, fractional or label-map segmentation. A fraction counts from one half.
[[nodiscard]] Segmentation read_seg(const DataSet& data, const DicomFile& file);

/// Reads the closed contours of a structure set. A contour within another is a hole.
[[nodiscard]] Segmentation read_rtstruct(const DataSet& data);

}  // namespace ablate
