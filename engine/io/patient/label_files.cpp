#include "engine/io/patient/label_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/anatomy/common_grid.hpp"
#include "engine/base/bytes.hpp"
#include "engine/io/dicom/dicom_files.hpp"
#include "engine/io/dicom/dicom_source.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/image/label_map.hpp"
#include "engine/io/image/label_table.hpp"
#include "engine/io/patient/scan_file.hpp"
#include "engine/platform/memory.hpp"

namespace ablate {
namespace {

constexpr int max_readers = 4;

/// A reader's answer: names with `segmentation_bytes`, and scans.
using Answer =
    std::pair<std::vector<std::pair<std::string, std::string>>, std::vector<ScanSummary>>;

/// An image file or a source of DICOM files, with what it holds.
struct Source {
  Path path;
  Path given;  ///< The path that the user named, which may be its folder.
  bool is_beside_images = false;
  std::vector<NamedSegmentation> labels;
  std::vector<ScanSummary> scans;
  std::exception_ptr error;

  [[nodiscard]] bool is_incidental() const { return is_beside_images || !scans.empty(); }
};

Answer contents_of(const Path& path) {
  Answer answer;
  if (is_dicom_source(path)) {
    DicomContents contents = read_dicom_contents(path);
    for (const NamedSegmentation& each : contents.labels)
      answer.first.emplace_back(each.name, segmentation_bytes(each.segmentation));
    answer.second = std::move(contents.scans);
    return answer;
  }
  const RawImage image = read_image(path);
  if (const std::optional<Segmentation> labels = labels_in(image, bare_name(path))) {
    answer.first.emplace_back(bare_name(path), segmentation_bytes(*labels));
    return answer;
  }
  ScanSummary& scan = answer.second.emplace_back(summary_of(image.grid));
  scan.title = scan.description = path.filename().string();
  const std::size_t middle = image.grid.index({0, 0, image.grid.size.z / 2});
  scan.thumbnail =
      thumbnail_of(image.grid, [&](std::size_t pixel) { return image.at(middle + pixel); });
  return answer;
}

std::string answer_with_contents(std::string_view path) {
  reuse_large_blocks();
  return to_bytes(contents_of(path));
}

std::vector<Source> sources_of(const std::vector<Path>& paths) {
  std::vector<Source> sources;
  std::set<Path> slice_folders;
  for (const Path& path : paths) {
    if (std::error_code ignored; !is_directory(path, ignored)) {
      require_file(path);
      const Path file = header_and_voxels(path).first;
      const bool is_repeated = kind_of_file(path) == FileKind::dicom
                                   ? !slice_folders.insert(path.parent_path()).second
                                   : file != path && std::ranges::count(paths, file) > 0;
      if (!is_repeated) sources.push_back({path, path});
      continue;
    }
    const std::vector<Path> images = images_in(path);
    for (const Path& file : images) sources.push_back({file, path});
    if (!dicom_paths(path).empty()) sources.push_back({path, path, !images.empty()});
    for (const Path& zip : files_in(path, FileKind::zip))
      sources.push_back({zip, path, !images.empty()});
  }
  return sources;
}

void read_source(Source& source, ReaderProcess& process) {
  const bool is_dicom = is_dicom_source(source.path);
  const auto [labels, scans] = with_error_context(source.path.string(), [&] {
    return from_bytes<Answer>(
        process.ask(label_reader, source.path, is_dicom ? dicom_limits : image_limits));
  });
  source.scans = scans;
  for (ScanSummary& scan : source.scans) scan.path = source.path.string();
  for (const auto& [name, bytes] : labels) {
    Segmentation part = segmentation_from(bytes);
    if (!is_dicom) name_by_label_table(part, source.path);
    if (!part.structures.empty()) source.labels.push_back({name, std::move(part)});
  }
}

/// Reads the sources in several processes at once. What only lies beside label maps may fail.
Remarks read_sources(std::vector<Source>& sources) {
  const std::size_t readers = std::min(thread_count(), max_readers);
  const auto read_share = [&](std::size_t reader) {
    ReaderProcess process;
    for (std::size_t index = reader; index < sources.size(); index += readers) {
      try {
        read_source(sources[index], process);
      } catch (const InputError&) {
        sources[index].error = std::current_exception();
      }
    }
  };
  for_each_index(readers, read_share, 1);
  Remarks remarks;
  for (const Source& source : sources) {
    if (!source.error) continue;
    if (!source.is_beside_images) std::rethrow_exception(source.error);
    remarks.guesses.push_back(fmt::format(
        "No DICOM series can be read from \"{}\", so none is used. Name it by itself to see why.",
        (source.path / "").parent_path().filename().string()));
  }
  return remarks;
}

/// Records where each structure came from, and names it after its file if there are several.
void name_structures(std::vector<NamedSegmentation>& parts, bool is_from_folder) {
  std::multiset<std::string> own_names;
  for (const NamedSegmentation& part : parts) {
    for (const Structure& each : part.segmentation.structures) own_names.insert(each.name);
  }
  for (std::size_t file = 0; file < parts.size(); ++file) {
    const std::string& name = parts[file].name;
    std::vector<Structure>& structures = parts[file].segmentation.structures;
    for (Structure& each : structures) {
      each.origin = {static_cast<int>(file), name, each.label, each.name, each.origin.meaning};
      if (parts.size() == 1 && (!is_from_folder || structures.size() > 1)) continue;
      if (structures.size() == 1) {
        each.name = name;
      } else if (each.name.empty() || own_names.count(each.name) > 1) {
        each.name =
            fmt::format("{} {}", name, each.name.empty() ? std::to_string(each.label) : each.name);
      }
      each.label = 0;
    }
  }
}

}  // namespace

const IsolatedReader label_reader{"labels", answer_with_contents};

std::vector<Path> images_in(const Path& folder) {
  std::vector<Path> files = files_in(folder, FileKind::image);
  std::ranges::copy(files_in(folder / "segmentations", FileKind::image), std::back_inserter(files));
  std::erase_if(files, [](const Path& file) { return header_and_voxels(file).first != file; });
  return files;
}

ImageFiles read_image_files(const std::vector<Path>& paths) {
  std::vector<Source> sources = sources_of(paths);
  Remarks remarks = read_sources(sources);
  const bool has_named_labels = std::ranges::any_of(
      sources, [](const Source& each) { return !each.labels.empty() && !each.is_incidental(); });
  ImageFiles found;
  std::vector<NamedSegmentation> parts;
  for (Source& source : sources) {
    std::ranges::copy(source.scans, std::back_inserter(found.scans));
    if (source.labels.empty()) continue;
    if (has_named_labels && source.is_incidental()) {
      remarks.guesses.emplace_back(
          "The structures among the DICOM slices are left out. Name their file to read them too.");
      continue;
    }
    if (std::ranges::count(found.label_paths, source.given) == 0)
      found.label_paths.push_back(source.given);
    std::ranges::move(source.labels, std::back_inserter(parts));
  }
  if (parts.empty() && found.scans.empty() && paths.size() == 1 && !is_directory(paths[0]))
    throw InputError(
        fmt::format("{}: every voxel is 0; export the segmentation again", paths[0].string()));
  if (parts.empty()) return found;
  name_structures(parts, is_directory(found.label_paths[0]));
  std::vector<Segmentation> segmentations;
  segmentations.reserve(parts.size());
  for (NamedSegmentation& part : parts) segmentations.push_back(std::move(part.segmentation));
  found.segmentation = with_error_context(found.label_paths[0].string(),
                                          [&] { return on_common_grid(std::move(segmentations)); });
  found.segmentation.remarks.add(remarks);
  return found;
}

}  // namespace ablate
