#pragma once

#include <cstring>
#include <map>

#include "engine/anatomy/voxels.hpp"
#include "engine/base/remarks.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// An image's voxels as stored in its file, with the grid in RAS millimetres. Only the grid, the
/// value encoding and the label names are taken from the header.
struct RawImage {
  VoxelGrid grid;
  bool is_oriented = true;
  std::size_t layers = 1;
  bool is_interleaved = true;  ///< If false, each layer follows the one before it.
  /// True if each layer is a label map. Otherwise each is one channel of a one-hot encoding.
  bool has_label_layers = false;
  std::vector<char> bytes;
  std::size_t first_byte = 0;
  std::size_t value_bytes = 1;
  bool is_stored_whole = true;  ///< The stored numbers are integers.
  double (*decode)(const char*) = nullptr;
  double slope = 1;
  double intercept = 0;
  std::map<std::pair<std::size_t, int>, std::string> names;  ///< By layer and label.
  Remarks remarks;

  template <class T>
  void holds() {
    value_bytes = sizeof(T);
    is_stored_whole = std::is_integral_v<T>;
    decode = [](const char* at) {
      T value{};
      std::memcpy(&value, at, sizeof(T));
      return static_cast<double>(value);
    };
  }
  [[nodiscard]] double at(std::size_t voxel, std::size_t layer = 0) const {
    const std::size_t place =
        is_interleaved ? voxel * layers + layer : layer * grid.count() + voxel;
    return intercept + slope * decode(&bytes[first_byte + place * value_bytes]);
  }
};

inline constexpr Vec3 lps_to_ras{-1, -1, 1};
inline constexpr const char* colour_refusal =
    "its voxels are colours; export the segmentation as a label map, with one integer a voxel";

/// Throws `InputError` unless the size is a 3D volume within the voxel limit. Call before
/// allocating.
void require_volume(const Vec3& size, double layers);

/// Throws `InputError` unless the voxels have a size and a place that a scanner could give them.
void require_sound_grid(const VoxelGrid& grid);

// These throw `InputError` without the file's name. Call them only in a `ReaderProcess`.

/// Reads an image in the format that its extension names.
[[nodiscard]] RawImage read_image(const Path& path);

/// Reads NIfTI-1 or NIfTI-2, plain or gzipped, in one file or as a pair of .hdr and .img.
[[nodiscard]] RawImage read_nifti(const Path& path);
[[nodiscard]] RawImage read_nrrd(const Path& path);
[[nodiscard]] RawImage read_meta_image(const Path& path);

}  // namespace ablate
