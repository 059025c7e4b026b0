// NIfTI is read without ITK, which cannot read NIfTI-2, orthogonalises or rejects a sheared sform,
// and pads a truncated file with zeros.
#include <fmt/format.h>
#include <libdeflate.h>
#include <zlib.h>

#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <memory>
#include <span>

#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

constexpr const char* cut_short = "the file is cut short or damaged; copy or export it again";
constexpr double max_header_bytes = 1 << 24;

class Source {
 public:
  explicit Source(const Path& path) : file_(gzopen(path.c_str(), "rb"), gzclose) {}

  /// Appends to `bytes` until it has that size, allocating only as data arrives. Returns false if
  /// the file ends first.
  bool read_up_to(std::vector<char>& bytes, std::size_t size) {
    while (bytes.size() < size) {
      const std::size_t count = std::min<std::size_t>(size - bytes.size(), 1 << 22);
      bytes.resize(bytes.size() + count);
      if (gzread(file_.get(), &bytes[bytes.size() - count], static_cast<unsigned>(count)) !=
          static_cast<int>(count))
        return false;
    }
    return true;
  }
  /// Reads past the data so that zlib verifies the trailing checksum. Returns true if it is valid.
  bool has_valid_end() {
    std::vector<char> spare;
    static_cast<void>(read_up_to(spare, 1));
    int error = Z_OK;
    gzerror(file_.get(), &error);
    return error == Z_OK;
  }

 private:
  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
};

/// A NIfTI header. The accessors take a field's byte offset in NIfTI-1 (`first`) and in NIfTI-2
/// (`second`).
struct Header {
  std::vector<char> bytes;
  bool is_swapped = false;
  bool is_nifti2 = false;
  bool is_analyze = false;  ///< The older Analyze 7.5, which does not state an orientation.

  template <class T>
  [[nodiscard]] double get(std::size_t at) const {
    std::array<char, sizeof(T)> raw{};
    std::copy_n(&bytes[at], sizeof(T), raw.begin());
    if (is_swapped) std::ranges::reverse(raw);
    return static_cast<double>(std::bit_cast<T>(raw));
  }
  template <class First, class Second>
  [[nodiscard]] double field(std::size_t first, std::size_t second, std::size_t index = 0) const {
    return is_nifti2 ? get<Second>(second + index * sizeof(Second))
                     : get<First>(first + index * sizeof(First));
  }
  [[nodiscard]] double real(std::size_t first, std::size_t second, std::size_t index = 0) const {
    return field<float, double>(first, second, index);
  }
  [[nodiscard]] Vec3 reals(std::size_t first, std::size_t second, std::size_t index) const {
    return {real(first, second, index), real(first, second, index + 1),
            real(first, second, index + 2)};
  }
  [[nodiscard]] double dimension(std::size_t index) const {
    return field<std::int16_t, std::int64_t>(40, 16, index);
  }
};

/// Reads up to the voxels or, in a pair of files, the header alone.
Header read_header(Source& source, bool is_pair) {
  Header header;
  const bool has_header = source.read_up_to(header.bytes, 348);
  for (const bool is_swapped : {false, true}) {
    header.is_swapped = is_swapped;
    const double size = has_header ? header.get<std::int32_t>(0) : 0;
    if (size != 348 && size != 540) continue;
    header.is_nifti2 = size == 540;
    if (!source.read_up_to(header.bytes, static_cast<std::size_t>(size))) break;
    if (is_pair) {
      header.is_analyze = !header.is_nifti2 && header.bytes[344] != 'n';
      return header;
    }
    const double offset = std::max(header.field<float, std::int64_t>(108, 168), size + 4);
    if (std::isnan(offset) || offset > max_header_bytes ||
        !source.read_up_to(header.bytes, static_cast<std::size_t>(offset))) {
      throw InputError(cut_short);
    }
    return header;
  }
  throw InputError("this is not NIfTI; export it again, as that or as NRRD");
}

void choose_type(RawImage& image, int code) {
  switch (code) {
    case 2:
      return image.holds<std::uint8_t>();
    case 4:
      return image.holds<std::int16_t>();
    case 8:
      return image.holds<std::int32_t>();
    case 16:
      return image.holds<float>();
    case 64:
      return image.holds<double>();
    case 256:
      return image.holds<std::int8_t>();
    case 512:
      return image.holds<std::uint16_t>();
    case 768:
      return image.holds<std::uint32_t>();
    case 1024:
    case 1280:
      return image.holds<std::int64_t>();
    case 128:
    case 2304:
      throw InputError(colour_refusal);
    default:
      throw InputError("its voxels are no plain numbers; export it with integer voxels");
  }
}

/// Sets the grid's origin and axes from the sform, or else the qform, or else the voxel size alone.
void read_geometry(RawImage& image, const Header& header) {
  VoxelGrid& grid = image.grid;
  const glm::dmat3 sform = glm::transpose(
      glm::dmat3(header.reals(280, 400, 0), header.reals(280, 400, 4), header.reals(280, 400, 8)));
  if (!header.is_analyze && header.field<std::int16_t, std::int32_t>(254, 348) > 0 &&
      std::isnormal(glm::determinant(sform))) {
    grid.axes_mm = sform;
    grid.origin_mm = {header.real(280, 400, 3), header.real(280, 400, 7),
                      header.real(280, 400, 11)};
  } else {
    Vec3 spacing = glm::abs(header.reals(76, 104, 1));
    image.is_oriented =
        !header.is_analyze && header.field<std::int16_t, std::int32_t>(252, 344) > 0;
    if (image.is_oriented) {
      const Vec3 quaternion = header.reals(256, 352, 0);
      grid.axes_mm = glm::mat3_cast(glm::normalize(
          glm::dquat(std::sqrt(std::max(1 - glm::dot(quaternion, quaternion), 0.0)), quaternion)));
      grid.origin_mm = header.reals(256, 352, 3);
      if (header.real(76, 104) < 0) spacing.z = -spacing.z;
    }
    for (int axis = 0; axis < 3; ++axis) grid.axes_mm[axis] *= spacing[axis];
  }
  constexpr std::array<double, 4> mm_per_unit{1, 1e3, 1, 1e-3};
  if (header.is_analyze) return;
  const double scale =
      mm_per_unit.at(static_cast<int>(header.field<std::uint8_t, std::int32_t>(123, 500)) & 3);
  grid.axes_mm *= scale;
  grid.origin_mm *= scale;
}

/// Reads label names from the table that TotalSegmentator stores in a header extension.
void read_names(RawImage& image, std::string_view text) {
  constexpr std::string_view key = "<Label Key=\"";
  constexpr std::string_view opening = "<![CDATA[";
  for (std::size_t at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1)) {
    const std::string entry(text.substr(at + key.size(), 300));
    const std::size_t from = entry.find(opening);
    const std::size_t to = entry.find("]]>", from);
    if (to == std::string::npos) continue;
    image.names[{0, std::atoi(entry.c_str())}] =
        entry.substr(from + opening.size(), to - from - opening.size());
  }
}

/// Fills the image in one step, which is several times faster than streaming. Returns false unless
/// the file is one gzip member of exactly that size.
bool inflate_at_once(const Path& path, std::size_t size, RawImage& image) {
  std::error_code ignored;
  const std::size_t packed_size = file_size(path, ignored);
  constexpr std::size_t max_deflate_ratio = 1032;
  if (matching_extension(path, {".gz"}).empty() || packed_size > size / 4 ||
      size > max_deflate_ratio * packed_size)
    return false;
  const std::string packed = read_bytes(path);
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  image.bytes.resize(size);
  return libdeflate_gzip_decompress(inflater.get(), packed.data(), packed.size(),
                                    image.bytes.data(), size, nullptr) == LIBDEFLATE_SUCCESS;
}

void read_voxels(const Path& path, std::size_t first_byte, RawImage& image) {
  const std::size_t size = first_byte + image.grid.count() * image.layers * image.value_bytes;
  image.first_byte = first_byte;
  if (inflate_at_once(path, size, image)) return;
  Source source(path);
  image.bytes.clear();
  image.bytes.reserve(size);
  if (!source.read_up_to(image.bytes, size) || !source.has_valid_end()) throw InputError(cut_short);
}

}  // namespace

RawImage read_nifti(const Path& path) {
  const auto [header_file, voxel_file] = header_and_voxels(path);
  const bool is_pair = header_file != voxel_file;
  if (!exists(header_file) || !exists(voxel_file)) {
    throw InputError(
        fmt::format("{} is missing; keep the two files together",
                    (exists(header_file) ? voxel_file : header_file).filename().string()));
  }
  Source source(header_file);
  const Header header = read_header(source, is_pair);
  const auto extent = [&](int axis) {
    return axis <= header.dimension(0) ? std::max(header.dimension(axis), axis > 3 ? 1.0 : 0.0) : 1;
  };
  const Vec3 size(extent(1), extent(2), extent(3));
  const double layers = extent(4) * extent(5) * extent(6) * extent(7);
  require_volume(size, layers);
  RawImage image{
      .grid = {size}, .layers = static_cast<std::size_t>(layers), .is_interleaved = false};
  choose_type(image, static_cast<int>(header.field<std::int16_t, std::int16_t>(70, 12)));
  read_geometry(image, header);
  if (std::isnormal(header.real(112, 176)) && std::isfinite(header.real(116, 184))) {
    image.slope = header.real(112, 176);
    image.intercept = header.real(116, 184);
  }
  read_names(image, {header.bytes.data(), header.bytes.size()});
  const double offset = header.field<float, std::int64_t>(108, 168);
  const auto pair_offset =
      static_cast<std::size_t>(offset > 0 ? std::min(offset, max_header_bytes) : 0);
  read_voxels(voxel_file, is_pair ? pair_offset : header.bytes.size(), image);
  for (std::size_t at = image.first_byte; header.is_swapped && at < image.bytes.size();
       at += image.value_bytes) {
    std::ranges::reverse(std::span(image.bytes).subspan(at, image.value_bytes));
  }
  return image;
}

}  // namespace ablate
