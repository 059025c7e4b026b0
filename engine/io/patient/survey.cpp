#include "engine/io/patient/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/patient/image_file.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/surface_file.hpp"
#include "engine/io/patient/tissue_guess.hpp"

namespace ablate {
namespace {

constexpr double min_liver_ml = 600;
constexpr double max_liver_ml = 4500;
/// The value of `rightward_skew` beyond which a liver is clearly asymmetric. Real livers have about
/// 0.5.
constexpr double clear_asymmetry = 0.15;

struct PathsByKind {
  std::vector<Path> images, surfaces, scans;
  std::vector<Path> fallback_surfaces;  ///< Found beside images; read only if those hold no labels.
};

void refuse_structures_in(const Path& folder) {
  for (const FileKind kind : {FileKind::dicom_segmentation, FileKind::dicom_contours}) {
    std::ranges::for_each(files_in(folder, kind), refuse_dicom_structures);
  }
}

void sort_folder(const Path& folder, PathsByKind& sorted) {
  const bool has_images = !files_in(folder, FileKind::image).empty() ||
                          !files_in(folder / "segmentations", FileKind::image).empty();
  const std::vector<Path> surfaces = files_in(folder, FileKind::surface);
  const bool has_dicom = !files_in(folder, FileKind::dicom).empty();
  if (has_images) sorted.images.push_back(folder);
  std::ranges::copy(surfaces,
                    std::back_inserter(has_images ? sorted.fallback_surfaces : sorted.surfaces));
  if (has_dicom) sorted.scans.push_back(folder);
  if (has_images || has_dicom || !surfaces.empty()) return;
  refuse_structures_in(folder);
  throw InputError(fmt::format(
      "{}: this folder has no label map, surface or DICOM file directly in it; name one that has",
      folder.string()));
}

PathsByKind sort_paths(const std::vector<Path>& paths) {
  PathsByKind sorted;
  for (const Path& path : paths) {
    if (std::error_code ignored; is_directory(path, ignored)) {
      sort_folder(path, sorted);
      continue;
    }
    require_file(path);
    refuse_dicom_structures(path);
    const FileKind kind = kind_of_file(path);
    if (kind == FileKind::other) {
      throw InputError(
          fmt::format("{}: this is no patient's file; give NIfTI, NRRD, MetaImage, DICOM, STL, "
                      "OBJ, PLY, glTF or VTK",
                      path.string()));
    }
    if (kind == FileKind::dicom) {
      sorted.scans.push_back(absolute(path).parent_path());
    } else {
      (kind == FileKind::image ? sorted.images : sorted.surfaces).push_back(path);
    }
  }
  return sorted;
}

Structure liver_of(const Segmentation& segmentation, const TissueGuess& guess) {
  std::vector<const Structure*> parts;
  for (std::size_t index = 0; index < guess.tissues.size(); ++index) {
    if (guess.tissues[index] == "liver") parts.push_back(&segmentation.structures[index]);
  }
  return union_of(parts);
}

void apply(Segmentation& segmentation, const glm::dmat3& map) {
  segmentation.grid.origin_mm = map * segmentation.grid.origin_mm;
  segmentation.grid.axes_mm = map * segmentation.grid.axes_mm;
}

/// Reads and voxelises surfaces. The units are inferred from the liver's size, and the frame is the
/// one that the files state, or else RAS.
Segmentation read_surfaces(const std::vector<Path>& paths, Survey& survey, bool& is_frame_stated) {
  std::vector<PlacedSurface> surfaces;
  std::string frame;
  Box liver;
  Box all;
  for (const Path& path : paths) {
    SurfaceFile file = read_surface_file(path);
    if (!frame.empty() && !file.frame.empty() && frame != file.frame) {
      throw InputError(
          fmt::format("{} is in {}, and others in {}; give each its frame in a scenario",
                      path.string(), file.frame, frame));
    }
    if (!file.frame.empty()) frame = file.frame;
    for (SurfaceFile::Part& part : file.parts) {
      const std::string tissue = tissue_for_name(part.name);
      for (const glm::vec3& point : part.surface.points_mm)
        (tissue == "liver" ? liver : all).include(point);
      survey.structures.push_back({.file = path, .is_whole_file = file.parts.size() == 1});
      surfaces.push_back({part.name, std::move(part.surface)});
    }
  }
  const double length = largest((liver.empty() ? all : liver).size());
  // Something other than a liver may be small.
  survey.units = liver.empty() && length >= 1 ? "mm" : liver_units(length);
  survey.placing_guesses.push_back(
      fmt::format("The units are taken as {}, since it is {:.3g} long.", survey.units, length));
  is_frame_stated = !frame.empty();
  if (is_frame_stated) survey.frame = frame;
  const glm::dmat3 map = to_ras_mm(survey.units, survey.frame);
  for (PlacedSurface& each : surfaces) {
    for (glm::vec3& point : each.surface.points_mm) point = map * Vec3(point);
  }
  return with_error_context(paths[0].string(), [&] { return voxelise(std::move(surfaces)); });
}

/// If no frame is stated, chooses the one that puts the liver's bulk on the right. Adds a doubt if
/// that is unclear, or if a stated frame puts the bulk on the left.
void choose_frame(Segmentation& segmentation, const Structure& liver, bool is_stated,
                  Survey& survey) {
  const double asymmetry = rightward_skew(segmentation.samples_mm(liver));
  if (is_stated) {
    if (asymmetry < -clear_asymmetry)
      survey.warnings.emplace_back(
          "The liver's bulk lies on the patient's left. Is the file mirrored?");
    return;
  }
  if (asymmetry < -clear_asymmetry) {
    survey.frame = "LPS";
    apply(segmentation, to_ras_mm("mm", survey.frame));
  }
  if (std::abs(asymmetry) > clear_asymmetry) {
    survey.placing_guesses.push_back(fmt::format(
        "The frame is taken as {}, which puts the liver's bulk on the right.", survey.frame));
  } else {
    survey.warnings.emplace_back(
        "Nothing says whether the frame is RAS or LPS, and RAS is taken. Are left and right as "
        "they should be?");
  }
}

void describe(Segmentation segmentation, bool is_frame_stated, Survey& survey) {
  const TissueGuess guess = guess_tissues(segmentation);
  const Structure liver = liver_of(segmentation, guess);
  choose_frame(segmentation, liver, is_frame_stated, survey);
  survey.structures.resize(segmentation.structures.size());
  for (std::size_t index = 0; index < survey.structures.size(); ++index) {
    const Structure& each = segmentation.structures[index];
    const std::vector<Vec3> samples = segmentation.samples_mm(each);
    Survey::Entry& entry = survey.structures[index];
    entry.name = each.name;
    entry.label = each.label;
    entry.volume_ml = segmentation.volume_ml(each);
    entry.centre_mm = std::accumulate(samples.begin(), samples.end(), Vec3{}) /
                      std::max(static_cast<double>(samples.size()), 1.0);
    entry.tissue = guess.tissues[index];
  }
  if (std::ranges::count(guess.tissues, "") < std::ssize(guess.tissues)) {
    survey.other_guesses.push_back(fmt::format("The tissues are guessed from {}.", guess.basis));
  }
  survey.liver_ml = segmentation.volume_ml(liver);
  for (const Vec3& point : segmentation.samples_mm(liver)) survey.liver_mm.include(point);
  if (liver.runs.empty()) {
    survey.questions.push_back(
        fmt::format("None of its structures ({}) is known to be a liver. Which one is?",
                    structures_text(segmentation)));
  } else if (survey.liver_ml < min_liver_ml || survey.liver_ml > max_liver_ml) {
    survey.warnings.push_back(
        fmt::format("The liver holds {:.4g} ml, and an adult's {:g} to {:g}. Is it the right "
                    "structure, in the right units?",
                    survey.liver_ml, min_liver_ml, max_liver_ml));
  }
}

std::vector<std::string> joined(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::vector<std::string> Survey::guesses() const {
  return joined(placing_guesses, other_guesses);
}

std::vector<std::string> Survey::to_ask() const {
  return joined(questions, warnings);
}

bool is_patient_path(const Path& path) {
  std::error_code ignored;
  return is_directory(path, ignored) || kind_of_file(path) != FileKind::other;
}

Survey survey_patient(const std::vector<Path>& paths) {
  PathsByKind sorted = sort_paths(paths);
  Survey survey;
  Segmentation segmentation = read_segmentation(sorted.images, &sorted.scans);
  if (segmentation.structures.empty()) {
    std::ranges::copy(sorted.fallback_surfaces, std::back_inserter(sorted.surfaces));
  } else {
    std::ranges::copy_if(sorted.images, std::back_inserter(survey.labels), [&](const Path& path) {
      return is_directory(path) || std::ranges::count(sorted.scans, path) == 0;
    });
    if (!sorted.surfaces.empty()) {
      throw InputError(fmt::format(
          "{}: a label map cannot be read together with surfaces; give one or the other",
          survey.labels[0].string()));
    }
    if (!sorted.fallback_surfaces.empty())
      survey.other_guesses.emplace_back("The surfaces beside the labels are left out.");
    survey.grid = segmentation.grid;
  }
  bool is_frame_stated = segmentation.is_oriented;
  survey.can_set_frame = survey.labels.empty() || !segmentation.is_oriented;
  if (!sorted.surfaces.empty())
    segmentation = read_surfaces(sorted.surfaces, survey, is_frame_stated);
  if (!sorted.scans.empty()) survey.ct = sorted.scans[0];
  if (!segmentation.structures.empty()) {
    describe(std::move(segmentation), is_frame_stated, survey);
  } else if (survey.ct.empty()) {
    throw InputError(
        fmt::format("{}: every voxel is 0; export the segmentation again", paths.at(0).string()));
  } else {
    refuse_structures_in(survey.ct);
    survey.grid = read_scan(survey.ct).grid;
    survey.questions.emplace_back(
        "This is a scan, and its values are no labels. Where is the liver's segmentation?");
  }
  return survey;
}

void write_anatomy(const Survey& survey, const Path& folder, Draft& draft) {
  for (const char* key : {"labels", "tissues", "surface", "ct", "frame"})
    draft.erase(std::string("anatomy.") + key);
  draft.set("anatomy.wall", true);
  draft.set("anatomy.units", survey.units);
  if (survey.can_set_frame) draft.set("anatomy.frame", survey.frame);
  if (!survey.ct.empty()) draft.set("anatomy.ct", path_from(folder, survey.ct));
  Names labels;
  for (const Path& file : survey.labels) labels.push_back(path_from(folder, file));
  if (!labels.empty())
    draft.set("anatomy.labels", labels.size() == 1 ? Draft::Value(labels[0]) : labels);
  for (const Survey::Entry& each : survey.structures) {
    if (each.tissue.empty()) continue;
    if (survey.labels.empty()) {
      const std::string at = draft.append("anatomy.surface");
      draft.set(at + "file", path_from(folder, each.file));
      draft.set(at + "tissue", each.tissue);
      if (!each.is_whole_file) draft.set(at + "part", each.name);
      continue;
    }
    const bool has_own_label = each.label > 0 && std::ranges::count(survey.structures, each.label,
                                                                    &Survey::Entry::label) == 1;
    draft.set_in("anatomy.tissues",
                 has_own_label || each.name.empty() ? std::to_string(each.label) : each.name,
                 each.tissue);
  }
}

std::string patient_scenario(const Survey& survey, const Path& folder, const std::string& title) {
  Draft draft;
  draft.set("title", title);
  write_anatomy(survey, folder, draft);
  return draft.text();
}

}  // namespace ablate
