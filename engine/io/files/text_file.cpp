#include "engine/io/files/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>

#include "engine/base/error.hpp"
#include "engine/platform/encoding.hpp"
#include "engine/platform/process.hpp"

namespace ablate {
namespace {

/// Returns the name of the UTF-16 encoding, or null for UTF-8. Without a byte-order mark, UTF-16 is
/// recognised by the zero byte in the first character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return nullptr;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) != "\r\n") plain += text[at] == '\r' ? '\n' : text[at];
  }
  return plain;
}

bool sync_to_disk(const Path& path) {
  File file;
  return !file.open(path, File::Access::read) && !file.sync();
}

}  // namespace

WriteError::WriteError(const Path& path, std::error_code cause)
    : std::runtime_error(fmt::format("{}: cannot be written ({}); check the folder and the disk",
                                     path.string(), cause.message())),
      cause_(cause) {}

void require_file(const Path& path) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}", path.string(), why));
  };
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  // In a scenario, the \t and \n of a Windows path become control characters.
  if (!exists(status) && path.string().find_first_of("\\\b\t\n\f\r") != std::string::npos) {
    std::string name = path.string();
    std::ranges::replace_if(name, [](unsigned char letter) { return letter < ' '; }, '?');
    throw InputError(
        name + ": there is no such file, and this looks like a Windows path; write it with /");
  }
  if (!exists(status)) refuse("there is no such file; check the path");
  if (is_directory(status)) refuse("this is a folder; name a file in it");
  if (!is_regular_file(status)) refuse("this is not an ordinary file; save its content to one");
  if (!std::ifstream(path)) refuse("the file cannot be read; check its permissions");
}

void require_at_most_mib(const Path& path, std::size_t max_mib) {
  require_file(path);
  if (std::filesystem::file_size(path) <= max_mib << 20) return;
  throw InputError(fmt::format("{}: the file is over the limit of {} MiB; is it the right one?",
                               path.string(), max_mib));
}

std::string read_bytes(const Path& path) {
  require_file(path);
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string read_text(const Path& path, std::size_t max_mib) {
  require_at_most_mib(path, max_mib);
  std::string text = read_bytes(path);
  if (const char* encoding = wide_encoding(text)) {
    const std::optional<std::string> plain = to_utf8(text, encoding);
    if (!plain)
      throw InputError(fmt::format("{}: this is not a text file; save it as UTF-8", path.string()));
    text = *plain;
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  return with_plain_line_ends(text);
}

void require_writable(const Path& path) {
  const auto refuse = [&](const std::string& why) {
    throw InputError(fmt::format("{}: {}; name another file", path.string(), why));
  };
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  if (exists(status) && !is_regular_file(status)) refuse("this is a folder or a device");
  if (const std::error_code error = check_writable(path.parent_path())) {
    refuse(fmt::format("its folder cannot be written to ({})", error.message()));
  }
}

Path temporary_beside(const Path& path) {
  static std::atomic<unsigned> count = 0;
  return path.parent_path() /
         fmt::format(".part-{}-{}{}", process_id(), ++count, path.extension().string());
}

void replace_file(const Path& path, const std::function<bool(const Path&)>& write) {
  const Path draft = temporary_beside(path);
  errno = 0;
  std::error_code error;
  bool is_written = false;
  try {
    is_written = write(draft) && sync_to_disk(draft);
  } catch (...) {
    std::filesystem::remove(draft, error);
    throw;
  }
  if (is_written) {
    std::filesystem::rename(draft, path, error);
    if (!error) return;
  } else {
    error = {errno == 0 ? EIO : errno, std::generic_category()};
  }
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  throw WriteError(path, error);
}

void write_text(const Path& path, std::string_view text) {
  replace_file(path, [&](const Path& draft) {
    std::ofstream file(draft, std::ios::binary);
    file << text;
    file.close();
    return file.good();
  });
}

Path claim_free_name(const Path& wanted) {
  Path path = wanted;
  for (int copy = 2;; ++copy) {
    if (File().open(path, File::Access::create_new) != std::errc::file_exists) return path;
    path.replace_filename(
        fmt::format("{}_{}{}", wanted.stem().string(), copy, wanted.extension().string()));
  }
}

std::string path_from(const Path& folder, const Path& file) {
  namespace fs = std::filesystem;
  const Path absolute_path = fs::absolute(file);
  // The file itself is not resolved if it is a link, because its name determines the format.
  const Path real =
      absolute_path.has_filename()
          ? fs::weakly_canonical(absolute_path.parent_path()) / absolute_path.filename()
          : fs::weakly_canonical(absolute_path);
  std::string name = real.lexically_normal()
                         .lexically_proximate(fs::weakly_canonical(fs::absolute(folder / ".")))
                         .string();
  if (!to_utf8(name, "UTF-8")) {
    throw InputError(fmt::format(
        "{}: a scenario cannot name it, since its path is not UTF-8; rename it", file.string()));
  }
  return name;
}

std::string start_of(const Path& path, std::size_t count) {
  std::string start(count, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start;
}

}  // namespace ablate
