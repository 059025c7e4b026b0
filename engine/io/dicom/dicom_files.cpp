#include "engine/io/dicom/dicom_files.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <memory>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

namespace fs = std::filesystem;
using Visit = std::function<void(const DicomFile&)>;
using Archive = std::unique_ptr<archive, int (*)(archive*)>;

constexpr std::size_t mib = 1 << 20;
constexpr std::size_t max_files = 50'000;
constexpr std::size_t max_file_bytes = 1024 * mib;
constexpr std::size_t max_unpacked_bytes = 4096 * mib;
/// A CT packs to about a third. A zip may exceed this ratio only up to `any_ratio_bytes`.
constexpr std::size_t max_packing_ratio = 100;
constexpr std::size_t any_ratio_bytes = 512 * mib;

bool is_hidden(const Path& name) {
  return name.filename().string().starts_with('.') || name.string().starts_with("__MACOSX");
}

/// `read` fills its buffer with the file's next bytes, and returns whether there were that many.
void visit_if_dicom(DicomFile file, const std::function<bool(char*, std::size_t)>& read,
                    const Visit& visit) {
  std::string bytes;
  file.start = [&](std::size_t count) {
    const std::size_t held = bytes.size();
    bytes.resize(std::max(std::min(count, file.size), held));
    if (bytes.size() > held && !read(&bytes[held], bytes.size() - held)) {
      throw InputError(fmt::format("{} is cut short or damaged; copy or export it again",
                                   printable(file.name.string())));
    }
    return std::string_view(bytes);
  };
  file.kind = kind_of_dicom(file.start(dicom_start_bytes));
  if (file.kind == FileKind::other && !matching_extension(file.name, {".dcm"}).empty())
    file.kind = FileKind::dicom;
  if (file.kind == FileKind::other) return;
  if (file.size > max_file_bytes) {
    throw InputError(fmt::format("{} is over the limit of 1 GiB; export a shorter series",
                                 printable(file.name.string())));
  }
  visit(file);
}

/// Calls `visit(archive, entry)` for each file in the zip.
template <class VisitEntry>
void for_each_entry(const Path& path, const VisitEntry& visit) {
  const Archive zip(archive_read_new(), archive_read_free);
  archive_read_support_format_zip_seekable(zip.get());
  int status = archive_read_open_filename(zip.get(), path.c_str(), mib);
  archive_entry* entry = nullptr;
  while (status >= ARCHIVE_WARN) {
    status = archive_read_next_header(zip.get(), &entry);
    if (status == ARCHIVE_EOF) return;
    if (status >= ARCHIVE_WARN && archive_entry_filetype(entry) == AE_IFREG)
      visit(zip.get(), entry);
  }
  throw InputError("this zip is cut short or damaged; copy it again");
}

std::size_t size_of(archive_entry* entry) {
  return std::clamp<la_int64_t>(archive_entry_size(entry), 0, 2 * max_unpacked_bytes);
}

/// Judges a zip by the sizes that it declares. Nothing beyond those is ever unpacked.
void require_modest_zip(const Path& path) {
  const std::size_t limit = std::clamp<std::size_t>(max_packing_ratio * file_size(path),
                                                    any_ratio_bytes, max_unpacked_bytes);
  std::size_t files = 0;
  std::size_t bytes = 0;
  for_each_entry(path, [&](archive* /*zip*/, archive_entry* entry) {
    if (archive_entry_is_encrypted(entry) != 0)
      throw InputError("this zip has a password; unpack it, and give the folder");
    if (++files > max_files) {
      throw InputError(
          fmt::format("this zip has over {} files, which is the limit; zip one study", max_files));
    }
    bytes += size_of(entry);
    if (bytes > limit) {
      throw InputError(fmt::format(
          "this zip unpacks to over {} MiB, which is the limit for its size; if it is sound, "
          "unpack it, and give the folder",
          limit / mib));
    }
  });
}

void visit_zip(const Path& path, const Visit& visit) {
  require_modest_zip(path);
  std::size_t index = 0;
  for_each_entry(path, [&](archive* zip, archive_entry* entry) {
    const char* stored_name = archive_entry_pathname(entry);
    const Path name = stored_name != nullptr ? stored_name : fmt::format("file {}", index + 1);
    const auto read = [&](char* into, std::size_t count) {
      return archive_read_data(zip, into, count) == static_cast<la_ssize_t>(count);
    };
    if (!is_hidden(name)) visit_if_dicom({index, name, {}, size_of(entry)}, read, visit);
    ++index;
  });
}

/// Returns the files that may be DICOM, sorted. The list ends one past the limit.
std::vector<Path> candidates(const Path& source) {
  std::error_code ignored;
  const bool is_folder = is_directory(source, ignored);
  if (!is_folder && kind_of_file(source) != FileKind::dicom) return {source};
  std::vector<Path> files;
  const Path folder = is_folder ? source : source.parent_path() / ".";
  fs::recursive_directory_iterator walk(folder, fs::directory_options::skip_permission_denied,
                                        ignored);
  for (std::size_t seen = 0; walk != end(walk) && files.size() <= max_files && seen < 4 * max_files;
       walk.increment(ignored), ++seen) {
    const bool is_shown = !is_hidden(walk->path().filename());
    if (!is_folder || !is_shown) walk.disable_recursion_pending();
    if (is_shown && walk->is_regular_file(ignored)) files.push_back(*walk);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

void for_each_dicom_file(const Path& source, const Visit& visit) {
  if (kind_of_file(source) == FileKind::zip) return visit_zip(source, visit);
  const std::vector<Path> files = candidates(source);
  if (files.size() > max_files) {
    throw InputError(fmt::format(
        "this folder has over {} files, which is the limit; name the folder of one study",
        max_files));
  }
  const bool is_folder = is_directory(source);
  for (std::size_t index = 0; index < files.size(); ++index) {
    std::ifstream stream(files[index], std::ios::binary);
    if (!stream) continue;
    const auto read = [&](char* into, std::size_t count) {
      return static_cast<bool>(stream.read(into, static_cast<std::streamsize>(count)));
    };
    const Path name = is_folder ? files[index].lexically_relative(source) : files[index].filename();
    visit_if_dicom({index, name, {}, file_size(files[index])}, read, visit);
  }
}

std::vector<Path> dicom_paths(const Path& source) {
  if (kind_of_file(source) == FileKind::zip) return {source};
  std::vector<Path> files = candidates(source);
  std::erase_if(files, [](const Path& file) {
    const FileKind kind = kind_of_file(file);
    return kind != FileKind::dicom && kind != FileKind::dicom_structures;
  });
  return files;
}

}  // namespace ablate
