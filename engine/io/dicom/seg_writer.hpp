#pragma once

#include <functional>

#include "engine/anatomy/scan.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

struct SegContent {
  std::string label;
  Box bounds;
  std::function<bool(const Vec3& point_mm)> contains;
};

/// Writes a binary DICOM SEG of one segment on the slices of `ct`, to which it refers. A `ct`
/// without UIDs only gives the slices. The patient's name and ID are left empty, unless
/// `patient_from` is the DICOM source of that study. Throws `InputError` if no slice meets the
/// segment.
void write_seg(const Path& path, const SegContent& content, const DicomReference& ct,
               const Path& patient_from);

/// Returns axial slices that fill the box, for a patient without a DICOM CT.
[[nodiscard]] DicomReference slices_through(const Box& box);

}  // namespace ablate
