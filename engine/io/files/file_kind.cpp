#include "engine/io/files/file_kind.hpp"

#include <algorithm>
#include <array>

#include "engine/base/text.hpp"

namespace ablate {

std::string_view matching_extension(const Path& path,
                                    std::initializer_list<std::string_view> endings) {
  const std::string name = lower_case(path.filename().string());
  const auto* found =
      std::ranges::find_if(endings, [&](auto ending) { return name.ends_with(ending); });
  return found != endings.end() ? *found : "";
}

FileKind kind_of_dicom(std::string_view start) {
  using namespace std::string_view_literals;
  const bool has_preamble = start.size() > 132 && start.substr(128, 4) == "DICM";
  const bool is_bare = (start.starts_with("\x08\0"sv) || start.starts_with("\x02\0"sv)) &&
                       start.find("1.2.840.10008.") != std::string::npos;
  if (!has_preamble && !is_bare) return FileKind::other;
  // The file's own SOP class UID precedes any that it references.
  constexpr std::string_view storage = "1.2.840.10008.5.1.4.1.1.";
  const std::size_t at = start.find(storage);
  const std::string_view kind = at == std::string::npos ? "" : start.substr(at + storage.size());
  const bool has_structures =
      kind.starts_with("66.4") || kind.starts_with("66.7") || kind.starts_with("481.3");
  return has_structures ? FileKind::dicom_structures : FileKind::dicom;
}

FileKind kind_of_file(const Path& path) {
  if (!matching_extension(path,
                          {".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd", ".hdr", ".hdr.gz"})
           .empty())
    return FileKind::image;
  if (!matching_extension(path, {".stl", ".obj", ".ply", ".glb", ".gltf", ".vtk", ".vtp"}).empty())
    return FileKind::surface;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return FileKind::other;
  if (!matching_extension(path, {".zip"}).empty()) return FileKind::zip;
  const std::string start = start_of(path, dicom_start_bytes);
  if (const FileKind kind = kind_of_dicom(start); kind != FileKind::other) return kind;
  if (!matching_extension(path, {".img", ".img.gz"}).empty()) return FileKind::image;
  return matching_extension(path, {".dcm"}).empty() ? FileKind::other : FileKind::dicom;
}

std::pair<Path, Path> header_and_voxels(const Path& image) {
  const std::string_view ending = matching_extension(image, {".hdr", ".hdr.gz", ".img", ".img.gz"});
  if (ending.empty()) return {image, image};
  const std::string stem = image.string().substr(0, image.string().size() - ending.size());
  const auto first_present = [&](const std::array<const char*, 3>& endings) {
    std::error_code ignored;
    const auto* found = std::ranges::find_if(
        endings, [&](const char* each) { return std::filesystem::exists(stem + each, ignored); });
    return stem + (found == endings.end() ? endings[0] : *found);
  };
  return {first_present({".hdr", ".hdr.gz", ".HDR"}), first_present({".img", ".img.gz", ".IMG"})};
}

std::vector<Path> files_in(const Path& folder, FileKind kind) {
  std::vector<Path> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const bool is_hidden = entry.path().filename().string().starts_with('.');
    if (!is_hidden && entry.is_regular_file(ignored) && kind_of_file(entry) == kind)
      files.push_back(entry);
  }
  std::ranges::sort(files);
  return files;
}

std::string bare_name(const Path& path) {
  const std::string name = path.filename().string();
  const std::string_view double_ending =
      matching_extension(path, {".nii.gz", ".seg.nrrd", ".hdr.gz", ".img.gz"});
  return double_ending.empty() ? path.stem().string()
                               : name.substr(0, name.size() - double_ending.size());
}

}  // namespace ablate
