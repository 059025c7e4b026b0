#include "engine/io/dicom/dicom_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/text.hpp"
#include "engine/io/dicom/series_image.hpp"
#include "engine/io/dicom/structure_readers.hpp"
#include "engine/io/image/label_map.hpp"

namespace ablate {
namespace {

using Picture = std::vector<std::int16_t>;

constexpr std::size_t max_series = 200;
constexpr std::size_t max_slice_pixels = std::size_t{4096} * 4096;

ScanSummary summary_of(const Series& series, const Path& source) {
  require_sound_grid(series.grid());
  ScanSummary summary = summary_of(series.grid());
  summary.id = series.id();
  summary.series_uid = series.series_uid;
  summary.title = series.title();
  summary.description = series.description;
  summary.modality = series.modality;
  summary.is_named = !is_directory(source) &&
                     std::ranges::count(series.slices, source.filename(), &Slice::name) > 0;
  summary.is_derived = series.image_type.starts_with("DERIVED");
  return summary;
}

/// Returns the middle slice of each series.
std::vector<Picture> middle_slices(const Path& source, const std::vector<Series>& all) {
  std::vector<Picture> pictures;
  std::vector<WantedSlice> wanted;
  pictures.reserve(all.size());
  for (const Series& series : all) {
    const std::size_t pixels = std::size_t(series.columns) * series.rows;
    if (pixels > max_slice_pixels || pixels == 0) {
      throw InputError(
          fmt::format("the slices of {} have {} by {} pixels, and the limit is 4096 by 4096",
                      series.title(), series.columns, series.rows));
    }
    wanted.push_back({&series.slices[series.slices.size() / 2], pictures.emplace_back(pixels)});
  }
  read_slices(source, wanted);
  return pictures;
}

bool may_be_mask(const Picture& picture) {
  constexpr std::size_t max_values = 64;
  std::set<std::int16_t> values;
  return std::ranges::all_of(picture, [&](std::int16_t value) {
    return value >= 0 && (values.insert(value), values.size() <= max_values);
  });
}

std::string folder_name_of(const Series& series, const Path& source) {
  const Path folder = series.slices[0].name.parent_path();
  if (!folder.empty()) return folder.filename().string();
  if (kind_of_file(source) == FileKind::zip) return bare_name(source);
  const Path whole = weakly_canonical(absolute(source));
  return (is_directory(whole) ? whole : whole.parent_path()).filename().string();
}

Study read_limited_study(const Path& source) {
  Study study = read_study(source);
  if (study.series.size() <= max_series) return study;
  throw InputError(fmt::format(
      "it holds over {} series, which is the limit; name the folder of one study", max_series));
}

[[noreturn]] void refuse_empty(const Study& study) {
  if (study.damaged_files > 0)
    throw InputError("its DICOM files are cut short or damaged; copy or export them again");
  throw InputError(
      "it holds no SEG, no RTSTRUCT, and no DICOM series whose slices have a position, an "
      "orientation and a pixel spacing; export the CT again, or unpack other formats");
}

bool is_of_type(const Series& series, std::initializer_list<const char*> words) {
  return std::ranges::any_of(
      words, [&](const char* word) { return series.image_type.find(word) != std::string::npos; });
}

std::string other_kind_of(const Series& series) {
  if (series.modality == "MR") return "an MRI";
  if (series.modality == "PT" || series.modality == "NM") return "a PET or SPECT";
  const bool has_other_units =
      !series.units.empty() && series.units != "US" && !lower_case(series.units).starts_with("h");
  return has_other_units || is_of_type(series, {"IODINE", "EFF_ATOMIC", "MAT_SPECIFIC"})
             ? "a map of another quantity"
             : "";
}

/// Reads a SEG or an RTSTRUCT, with what it was drawn on and without the patient's name.
Segmentation read_structures(const DicomFile& file, const DataSet& data) {
  const DicomItem top = data.top();
  const bool is_seg = top.text(DCM_SOPClassUID).find(".481.3") == std::string::npos;
  Segmentation found = is_seg ? read_seg(data, file) : read_rtstruct(data);
  const DicomItem frame = is_seg ? top : top.first(DCM_ReferencedFrameOfReferenceSequence);
  const DicomItem series =
      is_seg ? top.first(DCM_ReferencedSeriesSequence)
             : frame.first(DCM_RTReferencedStudySequence).first(DCM_RTReferencedSeriesSequence);
  found.frame_uids = {frame.text(DCM_FrameOfReferenceUID)};
  found.series_uids = {series.text(DCM_SeriesInstanceUID)};
  found.frame_uids.erase("");
  found.series_uids.erase("");
  for (std::string& guess : found.remarks.guesses) guess = without_patient(guess, top);
  for (Structure& each : found.structures) {
    // A patient may be named after an organ, as phantoms are.
    std::string rest = without_patient(each.name, top);
    rest.erase(rest.find_last_not_of(" _-,") + 1).erase(0, rest.find_first_not_of(" _-,"));
    if (!rest.empty()) each.name = rest;
  }
  return found;
}

Remarks remarks_on(const Study& study, const Series& series) {
  Remarks remarks;
  if (is_of_type(series, {"MIP", "MINIP", "MAX_IP", "MIN_IP"})) {
    remarks.questions.push_back(
        fmt::format("The slices of {} are projections of thick slabs, which swell vessels and "
                    "bone. Is there an ordinary series?",
                    series.title()));
  }
  if (series.acquisitions > 1) {
    remarks.guesses.push_back(fmt::format(
        "Series {} passes {} times over the same heights, as contrast phases do. Acquisition {} is "
        "taken whole.",
        series.number, series.acquisitions, series.acquisition));
  }
  if (study.damaged_files > 0) {
    remarks.questions.push_back(
        fmt::format("{} of the DICOM files cannot be read, and may be missing from the CT. Was all "
                    "of it copied?",
                    study.damaged_files));
  }
  if (study.patients > 1) {
    remarks.questions.push_back(
        fmt::format("The DICOM files are of {} patients. Is {} the right one's?", study.patients,
                    series.title()));
  }
  if (study.has_patient_in_path) {
    remarks.guesses.emplace_back(
        "The CT's folder or file is named after the patient, and scenarios and replays keep that "
        "name. Rename it before you share them.");
  }
  return remarks;
}

}  // namespace

DicomContents read_dicom_contents(const Path& source) {
  DicomContents contents;
  for_each_dicom_file(source, [&](const DicomFile& file) {
    if (file.kind != FileKind::dicom_structures) return;
    const DataSet data = DataSet::whole_of(file);
    const auto read = [&] { return read_structures(file, data); };
    Segmentation found =
        file.name == source.filename() ? read() : with_error_context(file.name, read);
    const bool has_one_name = found.structures.size() == 1 && !found.structures[0].name.empty();
    const std::string name = has_one_name ? found.structures[0].name : bare_name(file.name);
    contents.labels.push_back({name, std::move(found)});
  });
  const Study study = read_limited_study(source);
  if (study.series.empty() && contents.labels.empty()) refuse_empty(study);
  const std::vector<Picture> pictures = middle_slices(source, study.series);
  for (std::size_t index = 0; index < pictures.size(); ++index) {
    const Series& series = study.series[index];
    const std::string name = folder_name_of(series, source);
    if (series.modality != "MR" && may_be_mask(pictures[index])) {
      if (auto labels = labels_in(read_series(source, series, true), name)) {
        contents.labels.push_back({name, std::move(*labels)});
        continue;
      }
    }
    contents.scans.push_back(summary_of(series, source));
    contents.scans.back().thumbnail =
        thumbnail_of(series.grid(), [&](std::size_t pixel) { return pictures[index][pixel]; });
  }
  return contents;
}

DicomScan read_dicom_scan(const Path& source, const std::string& id,
                          const std::optional<Box>& liver) {
  const Study study = read_limited_study(source);
  if (study.series.empty()) refuse_empty(study);
  std::vector<ScanSummary> summaries;
  std::vector<std::string> ids;
  ids.reserve(study.series.size());
  for (const Series& series : study.series)
    ids.push_back(summaries.emplace_back(summary_of(series, source)).id);
  const Series& series =
      study.series[id.empty() ? best_scan(summaries, liver) : index_of_series(ids, id)];
  DicomScan scan{read_series(source, series, false), reference_to(series), other_kind_of(series)};
  scan.image.remarks.add(remarks_on(study, series));
  if (id.empty() && ids.size() > 1 && std::ranges::none_of(summaries, &ScanSummary::is_named)) {
    scan.image.remarks.questions.push_back(
        fmt::format("Of {} series, {} is taken. Is it the right one? The key series names another.",
                    ids.size(), series.title()));
  }
  return scan;
}

}  // namespace ablate
