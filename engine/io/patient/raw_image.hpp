#pragma once

#include <cstring>
#include <map>

#include "engine/anatomy/voxels.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// An image as its file has it, with its grid in RAS millimetres. Of the header it keeps only that,
/// and the names of labels.
struct RawImage {
  VoxelGrid grid;
  bool is_oriented = true;
  std::size_t layers = 1;  ///< They lie together at each voxel.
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

/// Throws `InputError` unless that is a volume within the limit. Ask before taking memory.
void require_volume(const Vec3& size, double layers);

// These throw `InputError` without the file's name. Call them only in a `ReaderProcess`.

/// NIfTI-1 or -2, plain or gzipped.
[[nodiscard]] RawImage read_nifti(const Path& path);
[[nodiscard]] RawImage read_nrrd(const Path& path);
[[nodiscard]] RawImage read_meta_image(const Path& path);
/// The series with the most slices.
[[nodiscard]] RawImage read_dicom(const Path& folder);

}  // namespace ablate
