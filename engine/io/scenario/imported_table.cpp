#include "engine/io/scenario/imported_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "engine/anatomy/segmented_anatomy.hpp"
#include "engine/base/bytes.hpp"
#include "engine/base/text.hpp"
#include "engine/io/patient/image_bytes.hpp"
#include "engine/io/patient/image_file.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/surface_file.hpp"
#include "engine/io/patient/tissue_guess.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/patient/wall.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_surfaces = 256;

struct Imported {
  Segmentation segmentation;
  std::map<std::size_t, TissueId> tissue_of;
};

/// Returns the key's value from the first table that has the key; empty if none has.
std::string chosen(std::initializer_list<const Table*> tables, const char* key,
                   const Names& names) {
  for (const Table* table : tables) {
    if (table->has(key)) return names[table->choice(key, names)];
  }
  return {};
}

std::string first_non_empty(std::initializer_list<std::string> values) {
  return *std::ranges::find_if(values, [](const std::string& value) { return !value.empty(); });
}

/// Reads the mapping from labels or structure names to tissues. One mapping may serve files with
/// and without a tumour, so a label may be absent. An absent tumour label is an error only if no
/// other tumour is mapped and the file has unmapped structures.
void read_tissue_mapping(const Table& table, const Tissues& tissues, Imported& patient) {
  const std::vector<Structure>& all = patient.segmentation.structures;
  std::string absent_tumour;
  for (const std::string& key : table.keys()) {
    const TissueId tissue = read_tissue_name(table, key, tissues);
    int label = 0;
    const bool is_label =
        !find_name(key, names_of(all)) &&
        std::from_chars(key.data(), key.data() + key.size(), label).ptr == key.data() + key.size();
    if (is_label && label < 1)
      table.fail(key, fmt::format(R"("{}" is no label; use a number from 1 on)", key));
    bool is_found = false;
    for (std::size_t index = 0; index < all.size(); ++index) {
      if (is_label ? all[index].label != label : !find_name(key, {all[index].name})) continue;
      patient.tissue_of[index] = tissue;
      is_found = true;
    }
    if (!is_found && !is_label) {
      table.fail(key, fmt::format(R"("{}" is no label, and no structure's name; the file has {})",
                                  key, structures_text(patient.segmentation)));
    }
    if (!is_found && tissues[tissue].role == Role::tumour) absent_tumour = key;
  }
  const bool has_tumour = std::ranges::any_of(patient.tissue_of, [&](const auto& each) {
    return tissues[each.second].role == Role::tumour;
  });
  if (absent_tumour.empty() || has_tumour || patient.tissue_of.size() == all.size()) return;
  table.fail(
      absent_tumour,
      fmt::format(
          "no voxel has the tumour's label {}; its labels are {}. Correct or remove it in tissues",
          absent_tumour, structures_text(patient.segmentation)));
}

Imported read_labels(const Table& table, CaseSource& source, const Tissues& tissues) {
  const Names names = table.texts("labels");
  if (names.empty()) table.fail("labels", "the list is empty; name a label map in it");
  std::vector<Path> paths;
  for (const std::string& name : names) paths.push_back(source.path_of(name));
  Imported patient{table.at("labels", [&] {
    return segmentation_from(source.imported(fmt::format("labels {}", fmt::join(names, "|")), [&] {
      const Segmentation found = read_segmentation(paths);
      if (!found.structures.empty()) return segmentation_bytes(found);
      throw InputError(
          fmt::format("{}: it holds no labels; give the segmentation here, and a scan as ct",
                      paths[0].string()));
    }));
  })};
  Segmentation& segmentation = patient.segmentation;
  const std::string frame = first_non_empty({chosen({&table}, "frame", frame_names), "RAS"});
  if (segmentation.is_oriented && frame != "RAS")
    table.fail("frame", "the label map states its own frame; remove the key");
  const glm::dmat3 map =
      to_ras_mm(first_non_empty({chosen({&table}, "units", unit_names), "mm"}), frame);
  segmentation.grid = {segmentation.grid.size, map * segmentation.grid.origin_mm,
                       map * segmentation.grid.axes_mm};
  read_tissue_mapping(table.table("tissues"), tissues, patient);
  if (!table.table("tissues").keys().empty()) return patient;
  const TissueGuess guess = guess_tissues(segmentation);
  for (std::size_t index = 0; index < guess.tissues.size(); ++index) {
    if (!guess.tissues[index].empty())
      patient.tissue_of[index] = tissue_id(tissues, guess.tissues[index]);
  }
  return patient;
}

/// Merges a file's parts into one surface: all of them, or those that the key `part` names.
Surface surface_of(const Table& entry, const SurfaceFile& file) {
  Surface merged;
  for (const SurfaceFile::Part& part : file.parts) {
    if (!entry.has("part") || find_name(entry.text("part"), {part.name}))
      merged.append(part.surface);
  }
  if (merged.triangles.empty())
    entry.fail("part", unknown_name_message("part", entry.text("part"), names_of(file.parts)));
  return merged;
}

Segmentation voxelise_entries(const Table& table, const std::vector<Table>& entries,
                              const CaseSource& source) {
  std::map<std::string, SurfaceFile> files;
  std::vector<PlacedSurface> surfaces;
  Box liver;
  for (const Table& entry : entries) {
    const std::string name = entry.text("file");
    if (!files.contains(name))
      files[name] = entry.at("file", [&] { return read_surface_file(source.path_of(name)); });
    surfaces.push_back({"", surface_of(entry, files[name]), lower_case(entry.text("tissue"))});
    if (surfaces.back().group != "liver") continue;
    for (const glm::vec3& point : surfaces.back().surface.points_mm) liver.include(point);
  }
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const Table& entry = entries[index];
    const SurfaceFile& file = files[entry.text("file")];
    const std::string units = chosen({&entry, &table}, "units", unit_names);
    const glm::dmat3 map = to_ras_mm(
        first_non_empty({units, liver.empty() ? "mm" : liver_units(largest(liver.size()))}),
        first_non_empty({chosen({&entry, &table}, "frame", frame_names), file.frame, "RAS"}));
    for (glm::vec3& point : surfaces[index].surface.points_mm) point = map * Vec3(point);
  }
  return table.at("surface", [&] { return voxelise(std::move(surfaces)); });
}

Imported read_surfaces(const Table& table, CaseSource& source, const Tissues& tissues) {
  const std::vector<Table> entries = table.tables("surface", max_surfaces);
  if (entries.empty())
    table.fail("surface", "there is no surface; add one with a file and a tissue");
  Imported patient;
  std::string key = "surfaces";
  for (const Table& entry : entries) {
    entry.allow({"file", "tissue", "part", "units", "frame"});
    patient.tissue_of.emplace(patient.tissue_of.size(), read_tissue_name(entry, "tissue", tissues));
    key += fmt::format("|{}|{}|{}|{}|{}", entry.text("file"),
                       entry.has("part") ? entry.text("part") : "", entry.text("tissue"),
                       chosen({&entry, &table}, "units", unit_names),
                       chosen({&entry, &table}, "frame", frame_names));
  }
  patient.segmentation = segmentation_from(source.imported(
      key, [&] { return segmentation_bytes(voxelise_entries(table, entries, source)); }));
  require_valid(patient.segmentation.structures.size() == entries.size());
  return patient;
}

/// Returns part of the CT's cache key. It changes when the liver moves, since the CT is cropped
/// round the liver.
std::string liver_position_key(const Imported& patient, const Tissues& tissues) {
  std::string text = to_text(glm::round(patient.segmentation.grid.bounds().low));
  for (const auto& [index, tissue] : patient.tissue_of) {
    if (tissues[tissue].role == Role::liver) text += fmt::format(" {}", index);
  }
  return text;
}

void check_liver(const Imported& patient, const Tissues& tissues, CaseSource& source) {
  std::vector<const Structure*> parts;
  for (const auto& [index, tissue] : patient.tissue_of) {
    if (tissues[tissue].role == Role::liver)
      parts.push_back(&patient.segmentation.structures[index]);
  }
  if (parts.empty()) {
    throw InputError(fmt::format(
        R"(none of its structures ({}) stands for "liver"; name one, as in tissues = {{ 1 = "liver" }})",
        structures_text(patient.segmentation)));
  }
  const Structure liver = union_of(parts);
  const double ml = patient.segmentation.volume_ml(liver);
  const std::vector<Vec3> samples = patient.segmentation.samples_mm(liver);
  Box box;
  for (const Vec3& point : samples) box.include(point);
  if (ml < 0.1 || ml > 2e4 || largest(box.size()) > 1000) {
    throw InputError(fmt::format(
        "its liver would hold {:.3g} ml; check its units, and that a surface encloses it", ml));
  }
  if (rightward_skew(samples) < -0.25)
    source.warn("The liver's bulk lies on the patient's left. Is the file mirrored?");
}

}  // namespace

Anatomy read_imported(const Table& table, CaseSource& source, const Tissues& tissues,
                      const Progress& progress) {
  const bool has_labels = table.has("labels");
  table.allow({has_labels ? "labels" : "surface", has_labels ? "tissues" : "surface", "units",
               "frame", "ct", "wall", "region", "vessel", "tumour"});
  progress(has_labels ? "Reading the label map" : "Reading the surfaces");
  const Imported patient =
      has_labels ? read_labels(table, source, tissues) : read_surfaces(table, source, tissues);
  table.at(has_labels ? "labels" : "surface", [&] { check_liver(patient, tissues, source); });
  progress("Smoothing surfaces");
  Anatomy anatomy = segmented_anatomy(patient.segmentation, patient.tissue_of, tissues);
  if (has_labels) anatomy.image_grid = patient.segmentation.grid;
  if (table.has("ct")) {
    progress("Reading the CT");
    const std::string name = table.text("ct");
    const Box liver = anatomy.subject_bounds();
    anatomy.ct = std::make_shared<CtImage>(table.at("ct", [&] {
      return scan_from(
          source.imported(fmt::format("ct {} {}", name, liver_position_key(patient, tissues)),
                          [&] { return scan_bytes(read_scan(source.path_of(name), liver)); }));
    }));
  }
  if (table.flag("wall", false)) generate_wall(anatomy, tissues);
  return anatomy;
}

}  // namespace ablate
