#include "engine/io/patient/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "engine/base/error.hpp"
#include "engine/io/dicom/dicom_files.hpp"
#include "engine/io/guess/anatomy_check.hpp"
#include "engine/io/guess/scan_check.hpp"
#include "engine/io/guess/tissue_guess.hpp"
#include "engine/io/guess/tissue_names.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/patient/label_files.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/scan_file.hpp"
#include "engine/io/patient/surface_file.hpp"

namespace ablate {
namespace {

struct PathsByKind {
  std::vector<Path> images;  ///< With DICOM, and folders of either.
  std::vector<Path> surfaces;
  std::vector<Path> fallback_surfaces;  ///< Found beside images; read only if those hold no labels.
};

void sort_folder(const Path& folder, PathsByKind& sorted) {
  const bool has_images = !images_in(folder).empty() || !files_in(folder, FileKind::zip).empty() ||
                          !dicom_paths(folder).empty();
  const std::vector<Path> surfaces = files_in(folder, FileKind::surface);
  if (has_images) sorted.images.push_back(folder);
  std::ranges::copy(surfaces,
                    std::back_inserter(has_images ? sorted.fallback_surfaces : sorted.surfaces));
  if (has_images || !surfaces.empty()) return;
  throw InputError(fmt::format(
      "{}: this folder has no label map or surface directly in it, and no DICOM; name one that has",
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
    const FileKind kind = kind_of_file(path);
    if (kind == FileKind::other) {
      throw InputError(
          fmt::format("{}: this is no patient's file; give NIfTI, NRRD, MetaImage, DICOM, STL, "
                      "OBJ, PLY, glTF or VTK",
                      path.string()));
    }
    // A disc's index stands for the disc.
    const bool is_index = !matching_extension(path, {"dicomdir"}).empty();
    (kind == FileKind::surface ? sorted.surfaces : sorted.images)
        .push_back(is_index ? absolute(path).parent_path() : path);
  }
  return sorted;
}

void add_remarks(const Remarks& remarks, Survey& survey) {
  std::ranges::copy(remarks.guesses, std::back_inserter(survey.other_guesses));
  std::ranges::copy(remarks.questions, std::back_inserter(survey.warnings));
}

void apply(Segmentation& segmentation, const glm::dmat3& map) {
  segmentation.grid.origin_mm = map * segmentation.grid.origin_mm;
  segmentation.grid.axes_mm = map * segmentation.grid.axes_mm;
}

/// The shells within a surface count as files of their own, without names.
void add_origins(const SurfaceFile& file, std::vector<Structure::Origin>& origins) {
  int number = origins.empty() ? 0 : origins.back().file + 1;
  for (const SurfaceFile::Part& part : file.parts) {
    const bool has_file_name = file.is_named_by_file && &part == file.parts.data();
    origins.push_back({.file = number,
                       .file_name = has_file_name ? part.name : "",
                       .name = has_file_name ? "" : part.name});
    if (file.is_named_by_file) ++number;
  }
}

/// Reads and voxelises surfaces. The units are inferred from the liver's size, and the frame is the
/// one that the files state, or else RAS.
Segmentation read_surfaces(const std::vector<Path>& paths, Survey& survey, bool& is_frame_stated) {
  std::vector<PlacedSurface> surfaces;
  std::vector<Structure::Origin> origins;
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
    add_origins(file, origins);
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
  Segmentation segmentation =
      with_error_context(paths[0].string(), [&] { return voxelise(std::move(surfaces)); });
  for (std::size_t index = 0; index < origins.size(); ++index)
    segmentation.structures[index].origin = origins[index];
  return segmentation;
}

/// If no frame is stated, chooses the one that puts the liver's bulk on the right. Adds a doubt if
/// that is unclear, or if a stated frame puts the bulk on the left.
void choose_frame(Segmentation& segmentation, const Structure& liver, bool is_stated,
                  Survey& survey) {
  const double asymmetry = rightward_skew(segmentation.samples_mm(liver));
  if (is_stated) {
    if (asymmetry < -clear_asymmetry) survey.warnings.emplace_back(mirrored_question);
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

/// Lists the structures with their tissues, and returns points spread through the liver.
std::vector<Vec3> describe(Segmentation segmentation, bool is_frame_stated, Survey& survey) {
  const TissueGuess guess = guess_tissues(segmentation);
  const Structure liver = liver_of(segmentation, guess.tissues);
  add_remarks(guess.remarks, survey);
  if (guess.is_liver_in_doubt) survey.questions.swap(survey.warnings);
  add_remarks(segmentation.remarks, survey);
  choose_frame(segmentation, liver, is_frame_stated, survey);
  survey.structures.resize(segmentation.structures.size());
  for (std::size_t index = 0; index < survey.structures.size(); ++index) {
    const Structure& each = segmentation.structures[index];
    const std::vector<Vec3> samples = segmentation.samples_mm(each);
    Survey::Entry& entry = survey.structures[index];
    entry.name = each.name;
    entry.label = each.label;
    entry.volume_ml = segmentation.volume_ml(each);
    entry.centre_mm = mean_of(samples);
    entry.tissue = guess.tissues[index];
  }
  survey.liver_ml = segmentation.volume_ml(liver);
  survey.liver_mm = segmentation.bounds(liver);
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
  if (!liver.runs.empty()) add_remarks(cut_ends_of(segmentation, liver).remarks(), survey);
  return segmentation.samples_mm(liver);
}

std::size_t named_scan(const std::vector<ScanSummary>& scans, const std::string& series) {
  std::vector<std::string> ids;
  ids.reserve(scans.size());
  for (const ScanSummary& each : scans) ids.push_back(each.id.empty() ? each.path : each.id);
  return index_of_series(ids, series);
}

std::string choice_text(const Survey& survey, const ScanSummary& chosen) {
  const char* reason =
      chosen.is_drawn_on ? "the structures were drawn on it" : "none covers more of the liver";
  const bool is_described = !chosen.description.empty() && chosen.description != chosen.title;
  return fmt::format("Of {} scans, {}{} is taken, since {}.", survey.scans.size(), chosen.title,
                     is_described ? fmt::format(" ({})", chosen.description) : "",
                     chosen.is_named ? "it was named" : reason);
}

/// Chooses the CT, reads it, and checks the liver against it.
void choose_scan(const std::string& series, const LiverEvidence& evidence, Survey& survey) {
  const std::vector<Vec3>& liver_mm = evidence.samples_mm;
  const std::optional<Box> liver = liver_mm.empty() ? std::nullopt : std::optional(survey.liver_mm);
  survey.ct = series.empty() ? best_scan(survey.scans, liver) : named_scan(survey.scans, series);
  const ScanSummary& chosen = survey.scans[*survey.ct];
  if (liver && chosen.coverage(*liver) == 0) {
    survey.ct.reset();
    survey.warnings.emplace_back(
        "The CT does not overlap the liver, and is left out. Is it this patient's, and is the "
        "segmentation's frame right?");
    return;
  }
  if (survey.scans.size() > 1 && series.empty())
    survey.other_guesses.push_back(choice_text(survey, chosen));
  survey.ct_bytes = std::make_shared<const std::string>(
      read_scan_bytes({chosen.path, survey.ct_series(), liver, true}));
  const Scan scan = scan_from(*survey.ct_bytes);
  add_remarks(scan.remarks, survey);
  if (!survey.grid && survey.structures.empty()) survey.grid = scan.image.grid;
  if (liver && scan.is_hounsfield) add_remarks(check_scan(scan, evidence), survey);
  if (liver && !scan.is_hounsfield) survey.ct.reset();
}

std::vector<std::string> joined(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::string Survey::ct_series() const {
  return ct ? scans[*ct].id : "";
}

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

Survey survey_patient(const std::vector<Path>& paths, const std::string& series) {
  PathsByKind sorted = sort_paths(paths);
  ImageFiles images = read_image_files(sorted.images);
  Segmentation& segmentation = images.segmentation;
  Survey survey{.labels = images.label_paths, .scans = std::move(images.scans)};
  if (segmentation.structures.empty()) {
    std::ranges::copy(sorted.fallback_surfaces, std::back_inserter(sorted.surfaces));
  } else {
    if (!sorted.surfaces.empty()) {
      throw InputError(fmt::format(
          "{}: a label map cannot be read together with surfaces; give one or the other",
          survey.labels[0].string()));
    }
    if (!sorted.fallback_surfaces.empty())
      survey.other_guesses.emplace_back("The surfaces beside the labels are left out.");
    survey.grid = segmentation.grid;
    survey.label_bytes = std::make_shared<const std::string>(segmentation_bytes(segmentation));
  }
  bool is_frame_stated = segmentation.is_oriented;
  survey.can_set_frame = survey.labels.empty() || !segmentation.is_oriented;
  if (!sorted.surfaces.empty())
    segmentation = read_surfaces(sorted.surfaces, survey, is_frame_stated);
  for (ScanSummary& scan : survey.scans)
    scan.is_drawn_on = segmentation.series_uids.contains(scan.series_uid);
  LiverEvidence liver{.frame_uids = segmentation.frame_uids};
  if (!segmentation.structures.empty()) {
    liver.samples_mm = describe(std::move(segmentation), is_frame_stated, survey);
  } else if (survey.scans.empty()) {
    throw InputError(
        fmt::format("{}: every voxel is 0; export the segmentation again", paths.at(0).string()));
  } else {
    survey.questions.emplace_back(
        "This is a scan, and its values are no labels. Where is the liver's segmentation?");
    if (kind_of_file(survey.scans[0].path) == FileKind::zip)
      survey.other_guesses.emplace_back("Only DICOM is read from a zip. Unpack any other labels.");
  }
  if (!survey.scans.empty() || !series.empty()) choose_scan(series, liver, survey);
  return survey;
}

}  // namespace ablate
