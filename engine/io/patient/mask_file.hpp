#pragma once

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// As a 3D Slicer segmentation with one segment of that name if the path ends in .nrrd; else as
/// NIfTI-1. Either keeps any affine exactly, which ITK's writers would not.
void write_mask(const Path& path, const std::string& name, const Mask& mask);

}  // namespace ablate
