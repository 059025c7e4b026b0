#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace ablate {

using Path = std::filesystem::path;

/// Throws `InputError`, saying why, unless that is a file that can be read.
void require_file(const Path& path);

void require_at_most_mib(const Path& path, std::size_t most_mib);

[[nodiscard]] std::string read_bytes(const Path& path);

/// As UTF-8 with "\n", from UTF-8 or UTF-16 with any line ends. Throws `InputError` for a larger
/// file.
[[nodiscard]] std::string read_text(const Path& path, std::size_t most_mib = 4);

/// Throws `InputError` unless a result that is made from `input` could go there.
void require_writable(const Path& path, const Path& input);

/// Lets `write` make the file under another name, then moves it into place: a failure leaves what
/// was there before.
void replace_file(const Path& path, const std::function<bool(const Path&)>& write);
void write_text(const Path& path, std::string_view text);

/// How a text in that folder names the file. Throws `InputError` if its path is not UTF-8.
[[nodiscard]] std::string path_from(const Path& folder, const Path& file);

}  // namespace ablate
