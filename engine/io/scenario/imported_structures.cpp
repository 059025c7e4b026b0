#include "engine/io/scenario/imported_structures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "engine/base/record.hpp"
#include "engine/base/text.hpp"
#include "engine/io/guess/tissue_guess.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/patient/label_files.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/surface_file.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {

void describe(Visitor& visit, TissueGuess& guess) {
  visit("tissues", guess.tissues);
  visit("remarks", guess.remarks);
}

namespace {

constexpr std::size_t max_surfaces = 256;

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

/// A structure goes by its name, by the one in its own file, and by that file's name and its label.
bool goes_by(const Structure& structure, const std::string& key) {
  const Structure::Origin& origin = structure.origin;
  return find_name(key, {structure.name, origin.name,
                         fmt::format("{} {}", origin.file_name, origin.label)})
      .has_value();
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
    const bool is_name = find_name(key, names_of(all)).has_value();
    const bool is_label =
        !is_name &&
        std::from_chars(key.data(), key.data() + key.size(), label).ptr == key.data() + key.size();
    if (is_label && label < 1)
      table.fail(key, fmt::format(R"("{}" is no label; use a number from 1 on)", key));
    bool is_found = false;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Structure& each = all[index];
      const bool has_name = is_name ? find_name(key, {each.name}).has_value() : goes_by(each, key);
      if (is_label ? each.label != label : !has_name) continue;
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

/// The guess is kept with the imports, so that a replay opens as it was recorded whatever is
/// guessed later. What release 0.1.0 could read, in format 1, is still read.
TissueGuess kept_guess(const std::string& key, const Segmentation& segmentation, CaseSource& source,
                       int format) {
  if (source.is_sealed && !source.imports.contains(key)) return first_guess(segmentation);
  auto kept = from_record<TissueGuess>(source.imported(key, [&] {
    TissueGuess guess = guess_tissues(segmentation);
    if (format == 1 && liver_of(segmentation, guess.tissues).runs.empty()) {
      guess = first_guess(segmentation);
      guess.remarks.questions.emplace_back(
          "The tissues are guessed without a check against the anatomy. Are they right? State them "
          "in tissues.");
    }
    return to_record(guess);
  }));
  require_valid(kept.tissues.size() == segmentation.structures.size());
  return kept;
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

}  // namespace

Imported read_labels(const Table& table, CaseSource& source, const Tissues& tissues, int format) {
  const Names names = table.texts("labels");
  if (names.empty()) table.fail("labels", "the list is empty; name a label map in it");
  std::vector<Path> paths;
  for (const std::string& name : names) paths.push_back(source.path_of(name));
  Imported patient{table.at("labels", [&] {
    return segmentation_from(source.imported(labels_key(names), [&] {
      const Segmentation found = read_image_files(paths).segmentation;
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
  const std::string units = first_non_empty({chosen({&table}, "units", unit_names), "mm"});
  const glm::dmat3 map = to_ras_mm(units, frame);
  source.remark(segmentation.remarks);
  segmentation.grid = {segmentation.grid.size, map * segmentation.grid.origin_mm,
                       map * segmentation.grid.axes_mm};
  read_tissue_mapping(table.table("tissues"), tissues, patient);
  if (!table.table("tissues").keys().empty()) return patient;
  const TissueGuess guess =
      kept_guess(fmt::format("tissues {} {} {}", units, frame, labels_key(names)), segmentation,
                 source, format);
  source.remark(guess.remarks);
  for (std::size_t index = 0; index < guess.tissues.size(); ++index) {
    if (!guess.tissues[index].empty())
      patient.tissue_of[index] = tissue_id(tissues, guess.tissues[index]);
  }
  return patient;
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

std::string labels_key(const Names& files) {
  return fmt::format("labels {}", fmt::join(files, "|"));
}

}  // namespace ablate
