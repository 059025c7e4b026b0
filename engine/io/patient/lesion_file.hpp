#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Throws `InputError` unless `write_lesion` knows its extension.
void require_lesion_format(const Path& path);

/// By its extension: a mask (.seg.nrrd, .nrrd, .nii, .nii.gz) on the patient's own grid or else one
/// of 1 mm, or a surface (.stl in LPS, .glb). Throws `InputError` if nothing is destroyed.
void write_lesion(const Path& path, const FieldSet& fields, const Anatomy& anatomy);

/// Needle paths, each from its entry to its tip, as 3D Slicer's line markups.
void write_markups(const Path& path, const std::vector<Rod>& paths);

}  // namespace ablate
