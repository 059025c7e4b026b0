#include "engine/io/patient/image_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "engine/base/bytes.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/patient/image_bytes.hpp"
#include "engine/io/patient/raw_image.hpp"

namespace ablate {
namespace {

constexpr ResourceLimits limits{120, 12e9};
constexpr std::size_t max_labels = 500;
constexpr std::size_t max_runs = 50'000'000;
constexpr double max_scan_voxels = 2e7;

RawImage read_any(const Path& path) {
  if (is_directory(path)) return read_dicom(path);
  if (!matching_extension(path, {".nii", ".nii.gz"}).empty()) return read_nifti(path);
  if (!matching_extension(path, {".nrrd", ".nhdr"}).empty()) return read_nrrd(path);
  if (!matching_extension(path, {".mha", ".mhd"}).empty()) return read_meta_image(path);
  throw InputError(
      "this is no image; give a .nii, .nii.gz, .nrrd, .nhdr, .mha or .mhd file, or a folder");
}

RawImage read_validated(const Path& path) {
  RawImage image = read_any(path);
  const Box box = image.grid.bounds();
  if (!std::isnormal(image.grid.voxel_mm3()) || !std::isfinite(glm::length(box.centre())) ||
      largest(box.size()) > 1e7 ||
      largest(image.grid.spacing_mm()) > 1e3 * smallest(image.grid.spacing_mm())) {
    throw InputError("the image's voxels have no sound size or place; export it again");
  }
  return image;
}

std::string run_reader(const Path& path, ReaderProcess& process, const IsolatedReader& reader,
                       const std::string& request) {
  refuse_dicom_structures(path);
  if (std::error_code ignored; !is_directory(path, ignored)) require_file(path);
  return with_error_context(path.string(), [&] { return process.ask(reader, request, limits); });
}

/// Splits a label map into structures. Returns nullopt if the voxel values are not labels.
std::optional<Segmentation> segment(const RawImage& image) {
  Segmentation found{image.grid, {}, image.is_oriented};
  std::size_t runs = 0;
  for (std::size_t layer = 0; layer < image.layers; ++layer) {
    std::map<int, Structure> labelled;
    Structure* last = nullptr;
    for (std::size_t voxel = 0, count = image.grid.count(); voxel < count; ++voxel) {
      const double value = image.at(voxel, layer);
      if (std::abs(value) < 0.01 || std::isnan(value)) continue;
      if (value < 0 || value > 1e9 || std::abs(value - std::round(value)) > 0.01)
        return std::nullopt;
      const auto label = static_cast<int>(std::lround(value));
      if (last == nullptr || last->label != label) {
        last = &labelled[label];
        last->label = label;
      }
      const std::size_t before = last->runs.size();
      last->add_voxel(voxel);
      runs += last->runs.size() - before;
      if (labelled.size() > max_labels || runs > max_runs) return std::nullopt;
    }
    for (auto& [label, structure] : labelled) {
      if (image.names.contains({layer, label})) structure.name = image.names.at({layer, label});
      found.structures.push_back(std::move(structure));
    }
  }
  return found;
}

/// Names the structures from a 3D Slicer colour table beside the file. The table must cover 90 % of
/// the structures, and have at most twice as many entries as there are structures.
void name_by_colour_table(Segmentation& segmentation, const Path& path) {
  std::vector<Structure>& all = segmentation.structures;
  if (all.size() < 2 || !all[0].name.empty()) return;
  for (const Path& file : files_in(path.parent_path() / ".", FileKind::other)) {
    if (matching_extension(file, {".ctbl"}).empty()) continue;
    std::map<int, std::string> names;
    std::istringstream lines(read_text(file));
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line);
      if (int label = 0; words >> label) words >> names[label];
    }
    const auto known = std::ranges::count_if(
        all, [&](const Structure& each) { return names.contains(each.label); });
    if (10 * known < 9 * std::ssize(all) || 2 * all.size() < names.size()) continue;
    for (Structure& each : all) each.name = names[each.label];
  }
}

/// Returns the serialised segmentation; empty if the voxel values are not labels.
std::string answer_with_labels(std::string_view path) {
  const std::optional<Segmentation> found = segment(read_validated(path));
  return found ? segmentation_bytes(*found) : "";
}

std::string answer_with_scan(std::string_view request) {
  const auto [path, liver] = from_bytes<std::pair<std::string, std::optional<Box>>>(request);
  const RawImage image = read_validated(path);
  const VoxelGrid& source_grid = image.grid;
  Box box = source_grid.bounds();
  if (liver) box = box.clipped({liver->low - Vec3(260, 160, 60), liver->high + Vec3(120, 160, 60)});
  if (box.clipped(liver.value_or(box)).empty() || smallest(box.size()) == 0) {
    throw InputError(
        "the CT does not overlap the liver; check that it is this patient's, and the "
        "segmentation's frame");
  }
  CtImage scan{
      VoxelGrid::filling(box, std::max(smallest(source_grid.spacing_mm()), 1.0), max_scan_voxels)};
  scan.values.resize(scan.grid.count());
  const glm::dmat3 to_index = glm::inverse(source_grid.axes_mm);
  for (std::size_t index = 0; index < scan.values.size(); ++index) {
    const Vec3 at =
        to_index * (scan.grid.position_mm(scan.grid.place(index)) - source_grid.origin_mm);
    const double hu = trilinear(source_grid, at, [&](std::size_t voxel) {
                        return image.at(voxel);
                      }).value_or(-1000);
    scan.values[index] =
        static_cast<std::int16_t>(hu > -1024 ? std::lround(std::min(hu, 4000.0)) : -1024);
  }
  return scan_bytes(scan);
}

std::optional<Segmentation> read_labels(const Path& path, ReaderProcess& process) {
  const std::string bytes = run_reader(path, process, label_reader, path);
  if (bytes.empty()) return std::nullopt;
  Segmentation segmentation = segmentation_from(bytes);
  name_by_colour_table(segmentation, path);
  return segmentation;
}

std::vector<Path> image_files(const std::vector<Path>& paths) {
  std::vector<Path> files;
  for (const Path& path : paths) {
    if (std::error_code ignored; !is_directory(path, ignored)) files.push_back(path);
    for (const Path& folder : {path, path / "segmentations"}) {
      std::ranges::copy(files_in(folder, FileKind::image), std::back_inserter(files));
    }
  }
  return files;
}

void name_by_file(Segmentation& part, const Path& file) {
  for (Structure& each : part.structures) {
    const int label = std::exchange(each.label, 0);
    if (part.structures.size() == 1) each.name = bare_name(file);
    if (each.name.empty()) each.name = fmt::format("{} {}", bare_name(file), label);
  }
}

bool is_same_grid(const VoxelGrid& a, const VoxelGrid& b) {
  const auto agree = [&](const Vec3& at) {
    return glm::distance(a.position_mm(at), b.position_mm(at)) < 0.1;
  };
  return a.size == b.size && agree({}) && agree({a.size.x, 0, 0}) && agree({0, a.size.y, 0}) &&
         agree({0, 0, a.size.z});
}

}  // namespace

const IsolatedReader label_reader{"labels", answer_with_labels};
const IsolatedReader scan_reader{"scan", answer_with_scan};

Segmentation read_segmentation(const std::vector<Path>& paths, std::vector<Path>* scans) {
  const std::vector<Path> files = image_files(paths);
  std::vector<std::pair<Path, Segmentation>> parts;
  ReaderProcess process;
  for (const Path& file : files) {
    std::optional<Segmentation> part = read_labels(file, process);
    if (!part && scans != nullptr) scans->push_back(file);
    if (!part) continue;
    if (part->structures.empty() && files == paths && files.size() == 1) {
      throw InputError(
          fmt::format("{}: every voxel is 0; export the segmentation again", file.string()));
    }
    if (part->structures.empty()) continue;
    if (!parts.empty() && !is_same_grid(parts[0].second.grid, part->grid)) {
      throw InputError(fmt::format(
          "{} and {} lie on different grids, so they are not one patient's masks; name one file",
          parts[0].first.string(), file.filename().string()));
    }
    parts.emplace_back(file, std::move(*part));
  }
  Segmentation merged;
  for (auto& [file, part] : parts) {
    merged.grid = part.grid;
    merged.is_oriented = part.is_oriented;
    if (parts.size() > 1 || (files != paths && part.structures.size() == 1))
      name_by_file(part, file);
    std::ranges::move(part.structures, std::back_inserter(merged.structures));
  }
  return merged;
}

CtImage read_scan(const Path& path, const std::optional<Box>& liver) {
  ReaderProcess process;
  return scan_from(run_reader(path, process, scan_reader, to_bytes(path.string(), liver)));
}

}  // namespace ablate
