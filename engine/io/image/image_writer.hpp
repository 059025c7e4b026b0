#pragma once

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Writes a 3D Slicer segmentation with one segment called `name` if the path ends in .nrrd, and
/// NIfTI-1 otherwise. Both preserve any affine exactly, which ITK's writers would not.
void write_mask(const Path& path, const std::string& name, const Mask& mask);

/// Throws `InputError` unless `write_ct` knows its extension.
void require_ct_format(const Path& path);

/// Writes Hounsfield units as NRRD or NIfTI-1, by the extension.
void write_ct(const Path& path, const CtImage& ct);

}  // namespace ablate
