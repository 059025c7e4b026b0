#include "engine/io/image/raw_image.hpp"

#include <fmt/format.h>

#include "engine/anatomy/segmentation.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"

namespace ablate {
namespace {

RawImage read_by_extension(const Path& path) {
  if (!matching_extension(path, {".nrrd", ".nhdr"}).empty()) return read_nrrd(path);
  if (!matching_extension(path, {".mha", ".mhd"}).empty()) return read_meta_image(path);
  if (kind_of_file(path) == FileKind::image) return read_nifti(path);
  throw InputError(
      "this is no image; give a .nii, .nii.gz, .hdr, .nrrd, .nhdr, .mha or .mhd file, or DICOM");
}

}  // namespace

void require_volume(const Vec3& size, double layers) {
  if (smallest(size) < 2) throw InputError("the image is flat; export it as a 3D volume");
  const double voxels = size.x * size.y * size.z;
  if (layers < 1 || layers > max_labels)
    throw InputError(fmt::format("the image holds {:g} volumes; export one", layers));
  if (voxels <= max_image_voxels && voxels * layers <= 4 * max_image_voxels) return;
  throw InputError(
      fmt::format("the image has {:.0f} voxels, and the limit is {:.0f}; crop it to the liver",
                  voxels * layers, max_image_voxels));
}

void require_sound_grid(const VoxelGrid& grid) {
  const Box box = grid.bounds();
  if (!std::isnormal(grid.voxel_mm3()) || !std::isfinite(glm::length(box.centre())) ||
      largest(box.size()) > 1e7 || largest(grid.spacing_mm()) > 1e3 * smallest(grid.spacing_mm())) {
    throw InputError("the image's voxels have no sound size or place; export it again");
  }
}

RawImage read_image(const Path& path) {
  RawImage image = read_by_extension(path);
  require_sound_grid(image.grid);
  return image;
}

}  // namespace ablate
