#include "engine/base/packing.hpp"

#define ZLIB_CONST
#include <libdeflate.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "engine/base/bytes.hpp"

namespace ablate {

std::string pack(std::size_t count, const std::function<std::int32_t(std::size_t)>& value_at) {
  constexpr std::size_t block = 1024;
  constexpr std::size_t longest_varint = 5;
  std::vector<Bytef> plain;
  plain.reserve(count + count / 4);
  std::uint32_t last = 0;
  std::array<Bytef, block * longest_varint> bytes{};
  for (std::size_t first = 0; first < count; first += block) {
    Bytef* end = bytes.data();
    for (std::size_t index = first; index < std::min(first + block, count); ++index) {
      const auto value = static_cast<std::uint32_t>(value_at(index));
      const std::uint32_t step = value - std::exchange(last, value);
      std::uint32_t zigzag = step << 1 ^ (0 - (step >> 31));
      for (; zigzag >= 128; zigzag >>= 7) *end++ = static_cast<Bytef>(zigzag | 128);
      *end++ = static_cast<Bytef>(zigzag);
    }
    plain.insert(plain.end(), bytes.data(), end);
  }
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> deflater(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!deflater) throw std::bad_alloc();
  std::string packed(libdeflate_zlib_compress_bound(deflater.get(), plain.size()), '\0');
  packed.resize(libdeflate_zlib_compress(deflater.get(), plain.data(), plain.size(), packed.data(),
                                         packed.size()));
  return packed;
}

void unpack(std::string_view packed, std::size_t count,
            const std::function<void(std::size_t, std::int32_t)>& store) {
  z_stream stream{.next_in = reinterpret_cast<const Bytef*>(packed.data()),
                  .avail_in = static_cast<uInt>(packed.size())};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::array<Bytef, 1 << 14> plain{};
  std::size_t index = 0;
  std::uint32_t value = 0;
  std::uint32_t zigzag = 0;
  int shift = 0;
  for (int state = Z_OK; state != Z_STREAM_END;) {
    stream.next_out = plain.data();
    stream.avail_out = plain.size();
    state = inflate(&stream, Z_NO_FLUSH);
    require_valid(state == Z_OK || state == Z_STREAM_END);
    for (const Bytef* byte = plain.data(); byte != stream.next_out; ++byte) {
      require_valid(shift < 32 && index < count);
      zigzag |= (*byte & 127U) << shift;
      shift += 7;
      if (*byte >= 128) continue;
      value += zigzag >> 1 ^ (0 - (zigzag & 1));
      store(index++, static_cast<std::int32_t>(value));
      zigzag = shift = 0;
    }
  }
  require_valid(index == count);
}

void require_packed_size(std::string_view packed, std::size_t count) {
  constexpr std::size_t max_deflate_ratio = 1032;
  require_valid(count <= max_deflate_ratio * packed.size());
}

std::uint32_t checksum(std::string_view bytes, std::uint32_t start) {
  return static_cast<std::uint32_t>(
      crc32_z(start, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace ablate
