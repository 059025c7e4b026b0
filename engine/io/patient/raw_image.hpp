#pragma once

#include <cstring>
#include <map>

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// An image's voxels as stored in its file, with the grid in RAS millimetres. Only the grid, the
/// value encoding and the label names are taken from the header.
struct RawImage {
  VoxelGrid grid;
  bool is_oriented = true;
  std::size_t layers = 1;  ///< Layers are interleaved per voxel.
  std::vector<char> bytes;
  std::size_t value_bytes = 1;
  double (*decode)(const char*) = nullptr;
  double slope = 1;
  double intercept = 0;
  std::map<std::pair<std::size_t, int>, std::string> names;  ///< By layer and label.

  template <class T>
  void holds() {
    value_bytes = sizeof(T);
    decode = [](const char* at) {
      T value{};
      std::memcpy(&value, at, sizeof(T));
      return static_cast<double>(value);
    };
  }
  [[nodiscard]] double at(std::size_t voxel, std::size_t layer = 0) const {
    return intercept + slope * decode(&bytes[(voxel * layers + layer) * value_bytes]);
  }
};

inline constexpr Vec3 lps_to_ras{-1, -1, 1};

/// Throws `InputError` unless the size is a 3D volume within the voxel limit. Call before
/// allocating.
void require_volume(const Vec3& size, double layers);

// These throw `InputError` without the file's name. Call them only in a `ReaderProcess`.

/// Reads NIfTI-1 or NIfTI-2, plain or gzipped.
[[nodiscard]] RawImage read_nifti(const Path& path);
[[nodiscard]] RawImage read_nrrd(const Path& path);
[[nodiscard]] RawImage read_meta_image(const Path& path);
/// Reads the series that has the most slices.
[[nodiscard]] RawImage read_dicom(const Path& folder);

}  // namespace ablate
