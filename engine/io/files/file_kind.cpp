#include "engine/io/files/file_kind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

std::string_view matching_extension(const Path& path,
                                    std::initializer_list<std::string_view> endings) {
  const std::string name = lower_case(path.filename().string());
  const auto* found =
      std::ranges::find_if(endings, [&](auto ending) { return name.ends_with(ending); });
  return found != endings.end() ? *found : "";
}

FileKind kind_of_file(const Path& path) {
  if (!matching_extension(path, {".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd"}).empty())
    return FileKind::image;
  if (!matching_extension(path, {".stl", ".obj", ".ply", ".glb", ".gltf", ".vtk", ".vtp"}).empty())
    return FileKind::surface;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return FileKind::other;
  std::string start(1024, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (start.substr(128, 4) != "DICM" && matching_extension(path, {".dcm"}).empty())
    return FileKind::other;
  // The file's own SOP class UID precedes any that it references.
  constexpr std::string_view storage = "1.2.840.10008.5.1.4.1.1.";
  const std::size_t at = start.find(storage);
  const std::string kind = at == std::string::npos ? "" : start.substr(at + storage.size(), 5);
  if (kind.starts_with("66.")) return FileKind::dicom_segmentation;
  return kind == "481.3" ? FileKind::dicom_contours : FileKind::dicom;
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
  const std::string_view double_ending = matching_extension(path, {".nii.gz", ".seg.nrrd"});
  return double_ending.empty() ? path.stem().string()
                               : name.substr(0, name.size() - double_ending.size());
}

void refuse_dicom_structures(const Path& path) {
  const FileKind kind = kind_of_file(path);
  if (kind != FileKind::dicom_segmentation && kind != FileKind::dicom_contours) return;
  const bool is_seg = kind == FileKind::dicom_segmentation;
  throw InputError(fmt::format(
      "{}: this is DICOM {}, which is not read; open it in 3D Slicer with the {} extension, and "
      "save it "
      "as .seg.nrrd",
      path.string(), is_seg ? "SEG" : "RTSTRUCT", is_seg ? "QuantitativeReporting" : "SlicerRT"));
}

}  // namespace ablate
