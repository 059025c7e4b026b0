#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Throws `InputError` unless `write_lesion` knows its extension.
void require_lesion_format(const Path& path);

/// Writes the lesion in the format of the extension: a mask (.seg.nrrd, .nrrd, .nii, .nii.gz) on
/// the patient's image grid, or on a 1 mm grid if there is none, a DICOM SEG (.dcm), or a surface
/// (.stl in LPS, .glb). A SEG gets the patient's name and ID from the DICOM in `patient_from`, if
/// that is given. Throws `InputError` if there is no lesion.
void write_lesion(const Path& path, const FieldSet& fields, const Anatomy& anatomy,
                  const Path& patient_from = {});

/// Writes needle paths, each from entry to tip, as 3D Slicer line markups.
void write_markups(const Path& path, const std::vector<Rod>& paths);

}  // namespace ablate
