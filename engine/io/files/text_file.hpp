#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "engine/platform/file.hpp"

namespace ablate {

/// A file cannot be written, as on a full disk.
class WriteError : public std::runtime_error {
 public:
  WriteError(const Path& path, std::error_code cause);
  [[nodiscard]] std::error_code cause() const { return cause_; }

 private:
  std::error_code cause_;
};

/// Throws `InputError`, with the reason, unless `path` is a readable regular file.
void require_file(const Path& path);

void require_at_most_mib(const Path& path, std::size_t max_mib);

[[nodiscard]] std::string read_bytes(const Path& path);

/// Reads a UTF-8 or UTF-16 file with any line ends, and returns UTF-8 with "\n". Throws
/// `InputError` if the file exceeds `max_mib`.
[[nodiscard]] std::string read_text(const Path& path, std::size_t max_mib = 4);

/// Throws `InputError` unless a file could be written there.
void require_writable(const Path& path);

/// Returns a hidden temporary path beside `path`, with the same extension, that is unique across
/// threads and processes.
[[nodiscard]] Path temporary_beside(const Path& path);

/// Calls `write` with a temporary path, then renames that file to `path`. A failure leaves any
/// existing file untouched.
void replace_file(const Path& path, const std::function<bool(const Path&)>& write);
void write_text(const Path& path, std::string_view text);

/// Creates an empty file named `wanted`, adding "_2", "_3" and so on if the name is taken, and
/// returns its path. No two callers get the same file. If none can be created, a path is still
/// returned.
[[nodiscard]] Path claim_free_name(const Path& wanted);

/// Returns the path of `file` relative to `folder`, for use in a scenario. Throws `InputError` if
/// the path is not UTF-8.
[[nodiscard]] std::string path_from(const Path& folder, const Path& file);

/// Returns a file's first bytes, padded with zeros if it is shorter or cannot be read.
[[nodiscard]] std::string start_of(const Path& path, std::size_t count);

}  // namespace ablate
