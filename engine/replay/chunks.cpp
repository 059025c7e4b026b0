#include "engine/replay/chunks.hpp"

#include <fmt/format.h>

#include "engine/base/bytes.hpp"
#include "engine/base/packing.hpp"
#include "engine/replay/v1/convert.hpp"

namespace ablate {
namespace {

constexpr std::string_view signature = "Ablate replay\r\n\x1A";
constexpr std::size_t head_bytes = 9;

std::uint32_t checksum(Tag tag, std::string_view content) {
  return ablate::checksum(content, static_cast<std::uint8_t>(tag));
}

std::string read_bytes(std::istream& stream, std::size_t count) {
  std::string bytes(count, '\0');
  stream.read(bytes.data(), static_cast<std::streamsize>(count));
  bytes.resize(static_cast<std::size_t>(stream.gcount()));
  return bytes;
}

}  // namespace

std::string replay_signature(std::uint32_t version) {
  return std::string(signature) + to_bytes(version);
}

std::string chunk_bytes(Tag tag, std::string_view content) {
  return to_bytes(static_cast<char>(tag), static_cast<std::uint32_t>(content.size()),
                  checksum(tag, content))
      .append(content);
}

bool read_chunks(std::istream& stream, const std::function<bool(Tag)>& is_wanted,
                 const std::function<void(Tag, std::string)>& take) {
  auto left = static_cast<std::size_t>(std::streamoff(stream.seekg(0, std::ios::end).tellg()));
  stream.seekg(0);
  if (left > max_replay_bytes) throw InputError("the file is over the limit of 1 GiB for a replay");
  const std::string start = read_bytes(stream, replay_signature().size());
  if (!start.starts_with(signature) || start.size() < replay_signature().size()) {
    throw InputError("this is no replay, or it is cut short at its start; copy it again");
  }
  const auto version = from_bytes<std::uint32_t>(start.substr(signature.size()));
  if (version > replay_version) {
    throw InputError(
        fmt::format("the replay has format {}, and this Ablate reads up to {}; update it", version,
                    replay_version));
  }
  require_valid(version > 0);
  for (left -= start.size(); left >= head_bytes;) {
    const std::string head = read_bytes(stream, head_bytes);
    ByteReader reader(head);
    const auto tag = static_cast<Tag>(reader.next<char>());
    const auto size = reader.next<std::uint32_t>();
    if (size > left - head_bytes) return false;
    left -= head_bytes + size;
    std::string content;
    if (is_wanted(tag)) {
      content = read_bytes(stream, size);
      if (checksum(tag, content) != reader.next<std::uint32_t>()) return false;
      if (version == 1) content = v1::convert_chunk(static_cast<char>(tag), content);
    } else {
      stream.seekg(size, std::ios::cur);
    }
    take(tag, std::move(content));
  }
  return left == 0;
}

}  // namespace ablate
