#include "engine/io/scenario/imported_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>

#include "engine/anatomy/centre_lines.hpp"
#include "engine/anatomy/segmented_anatomy.hpp"
#include "engine/base/text.hpp"
#include "engine/io/guess/anatomy_check.hpp"
#include "engine/io/guess/scan_check.hpp"
#include "engine/io/guess/tissue_guess.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/scan_file.hpp"
#include "engine/io/scenario/imported_structures.hpp"
#include "engine/patient/completion.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/patient/wall.hpp"

namespace ablate {
namespace {

constexpr double organ_spacing_mm = 1.8;

/// Returns part of the CT's cache key. It changes when the liver moves, since the CT is cropped
/// round the liver.
std::string liver_position_key(const Imported& patient, const Tissues& tissues) {
  std::string text = to_text(glm::round(patient.segmentation.grid.bounds().low));
  for (const auto& [index, tissue] : patient.tissue_of) {
    if (tissues[tissue].role == Role::liver) text += fmt::format(" {}", index);
  }
  return text;
}

Structure checked_liver(const Imported& patient, const Tissues& tissues, CaseSource& source) {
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
  Structure liver = union_of(parts);
  const double ml = patient.segmentation.volume_ml(liver);
  if (ml < 0.1 || ml > 2e4 || largest(patient.segmentation.bounds(liver).size()) > 1000) {
    throw InputError(fmt::format(
        "its liver would hold {:.3g} ml; check its units, and that a surface encloses it", ml));
  }
  if (rightward_skew(patient.segmentation.samples_mm(liver)) < -clear_asymmetry)
    source.warn(mirrored_question);
  return liver;
}

/// A CT that is read in the background while the structures are smoothed.
class PendingCt {
 public:
  PendingCt(const Table& table, const CaseSource& source, const Box& liver, bool is_complete,
            std::string key)
      : key_(std::move(key)),
        request_{source.path_of(table.text("ct")), table.has("series") ? table.text("series") : "",
                 liver, is_complete} {
    if (!source.is_sealed && !source.imports.contains(key_))
      bytes_ = std::async(std::launch::async, read_scan_bytes, request_);
  }

  void add_to(Anatomy& anatomy, const LiverEvidence& liver, CaseSource& source) {
    Scan scan = scan_from(source.imported(key_, [&] { return bytes_.get(); }));
    source.remark(scan.remarks);
    if (!source.is_sealed) source.remark(check_scan(scan, liver));
    anatomy.ct = std::make_shared<CtImage>(std::move(scan.image));
    anatomy.is_ct_hounsfield = scan.is_hounsfield;
    anatomy.takes_tissue_from_ct = request_.keeps_trunk && scan.is_hounsfield;
    if (scan.dicom) anatomy.dicom = std::make_shared<DicomReference>(std::move(*scan.dicom));
  }

 private:
  std::string key_;
  ScanRequest request_;
  std::future<std::string> bytes_;
};

/// Reads `echo`: one name for all the imported tumours, or a list that starts with the largest.
void read_echoes(const Table& table, const Tissues& tissues, Anatomy& anatomy) {
  const auto known = enum_names(Echo());
  const Names choices(known.begin(), known.end());
  const Names names = table.texts("echo");
  std::size_t count = 0;
  for (Region& region : anatomy.regions) {
    if (tissues[region.tissue].role != Role::tumour) continue;
    const std::size_t index = table.has_text("echo") ? 0 : count;
    ++count;
    if (index >= names.size()) continue;
    const std::optional<std::size_t> echo = find_name(names[index], choices);
    if (!echo) table.fail("echo", unknown_name_message("echo", names[index], choices));
    region.echo = echo_strength(static_cast<Echo>(*echo));
  }
  if (names.size() > count) {
    table.fail("echo", fmt::format("echo has {} entries, and the files have {} tumours; shorten it",
                                   names.size(), count));
  }
}

}  // namespace

std::string whole_ct_key(const std::string& name, const std::string& series, const Box& liver) {
  return fmt::format("scan {} {} {} {}", name, series, to_text(glm::round(liver.low)),
                     to_text(glm::round(liver.high)));
}

void read_imported(const Table& table, CaseSource& source, const Progress& progress,
                   Scenario& scenario) {
  const Tissues& tissues = scenario.problem.tissues;
  const bool has_labels = table.has("labels");
  table.allow({has_labels ? "labels" : "surface", has_labels ? "tissues" : "surface", "units",
               "frame", "ct", "series", "echo", "wall", "complete", "region", "vessel", "tumour"});
  if (table.has("series") && !table.has("ct")) table.fail("series", "series needs a ct; add one");
  const bool is_complete = table.flag("complete", false);
  progress(has_labels ? "Reading the label map" : "Reading the surfaces");
  const Imported patient = has_labels ? read_labels(table, source, tissues, scenario.format)
                                      : read_surfaces(table, source, tissues);
  const Segmentation& segmentation = patient.segmentation;
  const Structure liver = table.at(has_labels ? "labels" : "surface",
                                   [&] { return checked_liver(patient, tissues, source); });
  const CutEnds cut_ends = cut_ends_of(segmentation, liver);
  if (!source.is_sealed) source.remark(cut_ends.remarks());

  const std::string ct = table.has("ct") ? table.text("ct") : "";
  const std::string series = table.has("series") ? table.text("series") : "";
  std::optional<PendingCt> pending;
  if (table.has("ct") && is_complete) {
    const Box bounds = segmentation.bounds(liver);
    pending.emplace(table, source, bounds, true, whole_ct_key(ct, series, bounds));
  }
  progress("Smoothing surfaces");
  Anatomy& anatomy = scenario.problem.anatomy = segmented_anatomy(
      segmentation, patient.tissue_of, tissues, is_complete ? organ_spacing_mm : 0);
  read_echoes(table, tissues, anatomy);
  if (has_labels) anatomy.image_grid = segmentation.grid;
  if (table.has("ct") && !is_complete) {
    pending.emplace(table, source, anatomy.subject_bounds(), false,
                    fmt::format("ct {}{} {}", ct, series, liver_position_key(patient, tissues)));
  }
  if (pending) {
    progress("Reading the CT");
    table.at("ct", [&] {
      pending->add_to(anatomy, {segmentation.samples_mm(liver), segmentation.frame_uids}, source);
    });
  }
  if (is_complete || scenario.format >= 2) {
    progress("Tracing the vessels");
    scenario.problem.vessels = trace_vessels(anatomy, tissues);
  }
  if (is_complete) {
    progress("Completing the patient");
    source.remark(complete_patient(anatomy, tissues, {cut_ends.bottom_mm, cut_ends.top_mm}));
  } else if (table.flag("wall", false)) {
    generate_wall(anatomy, tissues);
  }
}

}  // namespace ablate
