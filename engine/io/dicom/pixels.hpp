#pragma once

#include "engine/io/dicom/data_set.hpp"

namespace ablate {

/// The stored values of all a file's frames. Throws `InputError`, naming the file, if they are
/// fewer than its header says, or past the voxel limit.
class Pixels {
 public:
  /// `data` is the whole of `file`, and must outlive this object.
  Pixels(const DataSet& data, const DicomFile& file);

  [[nodiscard]] std::size_t per_frame() const { return per_frame_; }
  [[nodiscard]] std::size_t frames() const { return frames_; }
  /// `index` counts on through the frames.
  [[nodiscard]] std::int64_t at(std::size_t index) const {
    if (bits_ == 1) return bytes_[index / 8] >> (index % 8) & 1;
    std::uint32_t word = 0;
    for (int byte = 0; byte < bits_ / 8; ++byte)
      word |= std::uint32_t{bytes_[index * bits_ / 8 + byte]} << (8 * byte);
    const std::int64_t value = word & (range_ - 1);
    return is_signed_ && 2 * value >= range_ ? value - range_ : value;
  }

 private:
  [[nodiscard]] std::size_t decompress(const DicomFile& file, std::size_t size);

  std::size_t per_frame_ = 0;
  std::size_t frames_ = 0;
  int bits_ = 0;
  std::int64_t range_ = 0;  ///< Two to the power of the bits stored.
  bool is_signed_ = false;
  const std::uint8_t* bytes_ = nullptr;
  std::vector<std::uint8_t> decompressed_;
};

}  // namespace ablate
