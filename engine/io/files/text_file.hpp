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

/// Throws `InputError`, saying why, unless that is a file that can be read.
void require_file(const Path& path);

void require_at_most_mib(const Path& path, std::size_t max_mib);

[[nodiscard]] std::string read_bytes(const Path& path);

/// As UTF-8 with "\n", from UTF-8 or UTF-16 with any line ends. Throws `InputError` for a larger
/// file.
[[nodiscard]] std::string read_text(const Path& path, std::size_t max_mib = 4);

/// Throws `InputError` unless a file could be written there.
void require_writable(const Path& path);

/// A hidden name beside that one, with its extension, that no other thread or process is given.
[[nodiscard]] Path draft_beside(const Path& path);

/// Lets `write` make the file under another name, then moves it into place: a failure leaves what
/// was there before.
void replace_file(const Path& path, const std::function<bool(const Path&)>& write);
void write_text(const Path& path, std::string_view text);

/// Makes an empty file of that name, or else of that name with "_2", "_3" and so on, and returns
/// it. No two callers get the same one. Where no file can be made, it only returns a name.
[[nodiscard]] Path claim_free_name(const Path& wanted);

/// How a text in that folder names the file. Throws `InputError` if its path is not UTF-8.
[[nodiscard]] std::string path_from(const Path& folder, const Path& file);

}  // namespace ablate
