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

/// Returns the content of the chunk at that offset, if it has that tag, is intact, and ends by
/// `end`.
std::optional<std::string> chunk_at(std::istream& stream, std::size_t offset, Tag tag,
                                    std::size_t end) {
  if (offset > end || end - offset < head_bytes) return std::nullopt;
  const std::string head =
      read_bytes(stream.seekg(static_cast<std::streamoff>(offset)), head_bytes);
  if (head.size() < head_bytes) return std::nullopt;
  ByteReader reader(head);
  if (static_cast<Tag>(reader.next<char>()) != tag) return std::nullopt;
  const auto size = reader.next<std::uint32_t>();
  if (size > end - offset - head_bytes) return std::nullopt;
  std::string content = read_bytes(stream, size);
  if (checksum(tag, content) != reader.next<std::uint32_t>()) return std::nullopt;
  return content;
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

std::string index_chunk(std::size_t label_at, std::size_t results_at) {
  return chunk_bytes(Tag::index, to_bytes(std::uint64_t{label_at}, std::uint64_t{results_at}));
}

std::optional<IndexedChunks> read_indexed_chunks(std::istream& stream) {
  const auto size =
      static_cast<std::size_t>(std::streamoff(stream.seekg(0, std::ios::end).tellg()));
  const std::size_t index_bytes = index_chunk(0, 0).size();
  const std::string start = replay_signature();
  if (size > max_replay_bytes || size < start.size() + index_bytes ||
      read_bytes(stream.seekg(0), start.size()) != start)
    return std::nullopt;
  const std::size_t index_at = size - index_bytes;
  const auto header = chunk_at(stream, start.size(), Tag::header, index_at);
  const auto index = chunk_at(stream, index_at, Tag::index, size);
  if (!header || !index || index->size() != index_bytes - head_bytes) return std::nullopt;
  ByteReader offsets(*index);
  const auto label = chunk_at(stream, offsets.next<std::uint64_t>(), Tag::label, index_at);
  const auto results_at = offsets.next<std::uint64_t>();
  const auto results = chunk_at(stream, results_at, Tag::results, index_at);
  if (!label || !results || results_at + head_bytes + results->size() != index_at)
    return std::nullopt;
  return IndexedChunks{*header, *label, *results};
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
