#include "engine/io/dicom/pixels.hpp"

#include <fmt/format.h>
#include <gdcmPixmap.h>
#include <gdcmPixmapReader.h>

#include <sstream>

#include "engine/anatomy/segmentation.hpp"
#include "engine/base/text.hpp"

namespace ablate {

Pixels::Pixels(const DataSet& data, const DicomFile& file) {
  const DicomItem top = data.top();
  const std::string name = printable(file.name.string());
  per_frame_ = std::size_t(top.whole(DCM_Rows) & 0xFFFF) * (top.whole(DCM_Columns) & 0xFFFF);
  frames_ = std::max(top.whole(DCM_NumberOfFrames), 1);
  bits_ = top.whole(DCM_BitsAllocated);
  range_ = std::int64_t{1} << std::clamp(top.whole(DCM_BitsStored, bits_), 1, 32);
  is_signed_ = top.whole(DCM_PixelRepresentation) == 1;
  const std::size_t count = per_frame_ * frames_;
  const double bytes = static_cast<double>(count) * bits_ / 8;
  if (bytes > 2 * max_image_voxels) {
    throw InputError(fmt::format("{} says that it has {} pixels, which is over the limit of 1 GiB",
                                 name, count));
  }
  const auto size = static_cast<std::size_t>(std::ceil(std::max(bytes, 0.0)));
  unsigned long held = 0;
  if (data.is_compressed()) {
    held = decompress(file, size);
  } else {
    top.get()->findAndGetUint8Array(DCM_PixelData, bytes_, &held);
  }
  const bool has_known_depth = bits_ == 1 || bits_ == 8 || bits_ == 16 || bits_ == 32;
  if (!has_known_depth || count == 0 || bytes_ == nullptr || held < size) {
    throw InputError(
        fmt::format("the pixels of {} are cut short or damaged; copy or export it again", name));
  }
}

/// Uses GDCM, because the free part of DCMTK has no JPEG 2000, which many archives store.
std::size_t Pixels::decompress(const DicomFile& file, std::size_t size) {
  constexpr std::size_t max_packing_ratio = 2000;
  if (size > max_packing_ratio * file.size) return 0;
  std::istringstream stream{std::string(file.whole())};
  gdcm::PixmapReader reader;
  reader.SetStream(stream);
  if (!reader.Read() || reader.GetPixmap().GetBufferLength() != size) return 0;
  decompressed_.resize(size);
  bytes_ = decompressed_.data();
  return reader.GetPixmap().GetBuffer(reinterpret_cast<char*>(decompressed_.data())) ? size : 0;
}

}  // namespace ablate
