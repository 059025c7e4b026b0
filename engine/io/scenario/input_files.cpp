#include "engine/io/scenario/input_files.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "engine/base/text.hpp"
#include "engine/io/dicom/dicom_files.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/image/label_table.hpp"
#include "engine/io/patient/scan_file.hpp"

namespace ablate {
namespace {

/// In a file whose name ends in `ending`, `word` is followed by the name of another file.
struct Reference {
  std::string_view ending;
  std::string_view word;
};

constexpr std::array<Reference, 5> references{{{".nhdr", "data file"},
                                               {".nhdr", "datafile"},
                                               {".mhd", "elementdatafile"},
                                               {".inp", "input"},
                                               {".gltf", "\"uri\""}}};

std::vector<std::string> names_after(std::string_view word, const Path& file) {
  constexpr std::size_t max_path_length = 4096;
  std::vector<std::string> names;
  std::ifstream stream(file, std::ios::binary);
  for (std::string line; std::getline(stream, line);) {
    const std::string lower = lower_case(line);
    for (auto at = lower.find(word); at != std::string::npos; at = lower.find(word, at + 1)) {
      const std::size_t first = line.find_first_not_of(" \t:=\"", at + word.size());
      if (first == std::string::npos) break;
      std::string name = line.substr(first, max_path_length);
      name = name.substr(0, name.find_first_of("\",\r"));
      names.push_back(name.substr(0, name.find_last_not_of(" \t") + 1));
    }
  }
  return names;
}

void add_file(const Path& file, std::vector<Path>& files) {
  files.push_back(file);
  if (std::error_code ignored; !is_regular_file(file, ignored)) return;
  for (const auto& [ending, word] : references) {
    if (matching_extension(file, {ending}).empty()) continue;
    for (const std::string& name : names_after(word, file)) {
      const Path other = file.parent_path() / name;
      if (!is_among(other, files)) add_file(other, files);
    }
  }
}

void add_label_tables(const Path& folder, std::vector<Path>& files) {
  std::ranges::copy_if(possible_label_tables(folder), std::back_inserter(files), is_label_table);
}

void add_folder(const Path& folder, std::vector<Path>& files) {
  for (const FileKind kind : {FileKind::image, FileKind::surface, FileKind::zip}) {
    for (const Path& file : files_in(folder, kind)) add_file(file, files);
  }
  add_label_tables(folder, files);
}

}  // namespace

std::vector<Path> referenced_files(const std::vector<Path>& paths) {
  std::vector<Path> files;
  for (const Path& path : paths) {
    if (std::error_code ignored; is_directory(path, ignored)) {
      add_folder(path, files);
      add_folder(path / "segmentations", files);
    } else {
      add_file(path, files);
    }
    if (kind_of_file(path) == FileKind::image) {
      add_label_tables(path.parent_path(), files);
      const auto [header, voxels] = header_and_voxels(path);
      if (header != voxels) files.insert(files.end(), {header, voxels});
    }
    if (is_dicom_source(path)) std::ranges::copy(dicom_paths(path), std::back_inserter(files));
  }
  return files;
}

std::vector<Path> input_files(const CaseSource& source) {
  if (source.is_sealed) return {};
  std::vector<Path> named;
  for (const std::string& name : Draft(source.text, source.file.string()).named_files()) {
    named.push_back(source.path_of(name));
  }
  std::vector<Path> files = referenced_files(named);
  files.push_back(source.file);
  for (const auto& [name, text] : source.probe_files) files.emplace_back(name);
  return files;
}

bool is_among(const Path& file, const std::vector<Path>& files) {
  return std::ranges::any_of(files, [&](const Path& each) {
    std::error_code ignored;
    return equivalent(file, each, ignored);
  });
}

}  // namespace ablate
