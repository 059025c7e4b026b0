#include "engine/io/image/image_writer.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <fstream>

#include "engine/base/bytes.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

std::string nrrd_header(const VoxelGrid& grid, std::size_t value_bytes, const std::string& fields) {
  const auto lps = [](const Vec3& ras) { return fmt::format("({},{},{})", -ras.x, -ras.y, ras.z); };
  return fmt::format(
      "NRRD0004\ntype: {}\ndimension: 3\nspace: left-posterior-superior\nsizes: {} {} {}\n"
      "space directions: {} {} {}\nkinds: domain domain domain\nencoding: gzip\n"
      "space origin: {}\n{}\n",
      value_bytes == 1 ? "unsigned char" : "short\nendian: little", grid.size.x, grid.size.y,
      grid.size.z, lps(grid.axes_mm[0]), lps(grid.axes_mm[1]), lps(grid.axes_mm[2]),
      lps(grid.origin_mm), fields);
}

std::string segment_fields(const VoxelGrid& grid, const std::string& name) {
  return fmt::format(
      "Segment0_ID:=Segment_1\nSegment0_Name:={}\nSegment0_LabelValue:=1\nSegment0_Layer:=0\n"
      "Segment0_Color:=1 0.6 0.2\nSegment0_Extent:=0 {} 0 {} 0 {}\n"
      "Segmentation_MasterRepresentation:=Binary labelmap\n",
      name, grid.size.x - 1, grid.size.y - 1, grid.size.z - 1);
}

std::string nifti_header(const VoxelGrid& grid, std::size_t value_bytes) {
  using Short = std::int16_t;
  if (largest(grid.size) > std::numeric_limits<Short>::max())
    throw InputError("the grid is too long for NIfTI-1; write .seg.nrrd");
  std::string header(352, '\0');
  const auto put = [&](std::size_t at, const auto&... values) {
    const std::string bytes = to_bytes(values...);
    header.replace(at, bytes.size(), bytes);
  };
  put(0, 348);  // The first argument is the field's byte offset in the NIfTI-1 header.
  put(40, Short{3}, glm::vec<3, Short>(grid.size), glm::vec<3, Short>(1), Short{1});
  // The types 2 and 4 are unsigned bytes and signed shorts.
  put(70, static_cast<Short>(2 * value_bytes), static_cast<Short>(8 * value_bytes));
  put(76, 1.0F, glm::vec3(grid.spacing_mm()));
  put(108, 352.0F, 1.0F);
  put(123, char{2});  // Millimetres.
  put(254, Short{1});
  for (int row = 0; row < 3; ++row) {
    put(280 + 16 * row, glm::vec3(glm::transpose(grid.axes_mm)[row]),
        static_cast<float>(grid.origin_mm[row]));
  }
  put(344, 'n', '+', '1');
  return header;
}

template <class T>
void write_image(const Path& path, const Voxels<T>& image, const std::string& nrrd_fields) {
  const std::string_view ending = matching_extension(path, {".nrrd", ".nii"});
  const bool is_nrrd = ending == ".nrrd";
  const std::string plain_header = is_nrrd ? nrrd_header(image.grid, sizeof(T), nrrd_fields) : "";
  const std::string packed_header = is_nrrd ? "" : nifti_header(image.grid, sizeof(T));
  replace_file(path, [&](const Path& draft) {
    if (!(std::ofstream(draft, std::ios::binary) << plain_header << std::flush)) return false;
    gzFile file = gzopen(draft.c_str(), ending == ".nii" ? "abT" : "ab3");
    if (file == nullptr) return false;
    gzfwrite(packed_header.data(), 1, packed_header.size(), file);
    const bool is_complete =
        gzfwrite(image.values.data(), sizeof(T), image.values.size(), file) == image.values.size();
    return gzclose(file) == Z_OK && is_complete;
  });
}

}  // namespace

void write_mask(const Path& path, const std::string& name, const Mask& mask) {
  write_image(path, mask, segment_fields(mask.grid, name));
}

void require_ct_format(const Path& path) {
  if (!matching_extension(path, {".nrrd", ".nii", ".nii.gz"}).empty()) return;
  throw InputError(
      fmt::format("{}: a CT is written as .nii.gz, .nii or .nrrd; choose one", path.string()));
}

void write_ct(const Path& path, const CtImage& ct) {
  require_ct_format(path);
  write_image(path, ct, "");
}

}  // namespace ablate
