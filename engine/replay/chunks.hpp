#pragma once

#include <cstdint>
#include <functional>
#include <istream>
#include <optional>
#include <string>

// A replay is a signature, a version, and then chunks: a tag, a length, a CRC-32 and the content.
// The file is append-only, so a truncated one still holds everything before the cut.
namespace ablate {

inline constexpr std::uint32_t replay_version = 2;
inline constexpr std::size_t max_replay_bytes = std::size_t{1} << 30;

enum class Tag : char {
  header = 'H',
  label = 'N',
  source = 'C',
  command = 'D',
  status = 'M',
  logbook = 'L',
  logbook_change = 'l',
  trace_row = 'T',
  mesh = 'G',
  stress_mesh = 'g',
  fields = 'F',
  stress = 'f',
  results = 'R',
  index = 'X',
};

[[nodiscard]] std::string replay_signature(std::uint32_t version = replay_version);
[[nodiscard]] std::string chunk_bytes(Tag tag, std::string_view content);

/// Calls `take(tag, content)` for each chunk, stopping at the first truncated or corrupt one. The
/// content is converted to the current format, and is empty unless `is_wanted(tag)`. Returns
/// whether the whole stream was read. Throws `InputError` if the stream is not a replay or has a
/// newer format.
bool read_chunks(std::istream& stream, const std::function<bool(Tag)>& is_wanted,
                 const std::function<void(Tag, std::string)>& take);

/// Returns the chunk that ends a finished replay. It gives the offsets in the file of the last
/// label and of the results, which stand just before it.
[[nodiscard]] std::string index_chunk(std::size_t label_at, std::size_t results_at);

struct IndexedChunks {
  std::string header, label, results;
};

/// Reads these three without passing through the rest. Returns nullopt unless the replay ends with
/// an index that is sound.
[[nodiscard]] std::optional<IndexedChunks> read_indexed_chunks(std::istream& stream);

}  // namespace ablate
