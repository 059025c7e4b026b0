#include "engine/io/dicom/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/base/packing.hpp"
#include "engine/base/text.hpp"
#include "engine/io/dicom/acquisitions.hpp"

namespace ablate {
namespace {

/// Series by all that must be equal within one but their orientation.
using SeriesByKey = std::map<std::string, std::vector<Series>>;

Series series_of(const DicomFrame& frame) {
  const DicomItem& top = frame.top;
  const std::string frame_type = frame.group(DCM_CTImageFrameTypeSequence).text(DCM_FrameType);
  return {.study_uid = top.text(DCM_StudyInstanceUID),
          .series_uid = top.text(DCM_SeriesInstanceUID),
          .frame_of_reference_uid = top.text(DCM_FrameOfReferenceUID),
          .class_uid = top.text(DCM_SOPClassUID),
          .modality = top.text(DCM_Modality),
          .image_type = frame_type.empty() ? top.text(DCM_ImageType) : frame_type,
          .units = frame.group(DCM_PixelValueTransformationSequence).text(DCM_RescaleType),
          .description = top.text(DCM_SeriesDescription),
          .number = top.whole(DCM_SeriesNumber),
          .columns = top.whole(DCM_Columns),
          .rows = top.whole(DCM_Rows)};
}

std::string acquisition_of(const DicomFrame& frame) {
  const DicomItem content = frame.group(DCM_FrameContentSequence);
  return fmt::format("{:9}{:9}{:9}{:9}{:9}{:>9}", frame.top.whole(DCM_AcquisitionNumber),
                     frame.top.whole(DCM_TemporalPositionIdentifier),
                     frame.top.whole(DCM_EchoNumbers), content.whole(DCM_FrameAcquisitionNumber),
                     content.whole(DCM_TemporalPositionIndex), content.text(DCM_StackID));
}

void add_slices(const DicomItem& top, const DicomFile& file, SeriesByKey& found) {
  if (top.whole(DCM_SamplesPerPixel, 1) != 1 || top.text(DCM_Modality) == "RTDOSE") return;
  const std::vector<DicomFrame> frames = frames_of(top);
  for (std::size_t index = 0; index < frames.size(); ++index) {
    const std::optional<FramePlane> plane = frames[index].plane();
    Series fresh = series_of(frames[index]);
    if (!plane || fresh.image_type.find("LOCALIZER") != std::string::npos) continue;
    std::vector<Series>& alike = found[fmt::format("{} {} {} {}", fresh.series_uid, fresh.columns,
                                                   fresh.rows, fresh.image_type)];
    auto series = std::ranges::find_if(
        alike, [&](const Series& each) { return each.slices[0].plane.is_parallel_to(*plane); });
    if (series == alike.end()) series = alike.insert(series, std::move(fresh));
    const Vec3 normal = (series->slices.empty() ? *plane : series->slices[0].plane).normal();
    series->slices.push_back({.plane = *plane,
                              .height_mm = glm::dot(plane->origin_mm, normal),
                              .file = file.index,
                              .name = file.name,
                              .frame = static_cast<int>(index),
                              .is_one_of_several = frames.size() > 1,
                              .instance_uid = top.text(DCM_SOPInstanceUID),
                              .instance = top.whole(DCM_InstanceNumber),
                              .acquisition = acquisition_of(frames[index])});
  }
}

}  // namespace

std::string Series::id() const {
  const Vec3 normal = glm::round(100.0 * slices[0].plane.normal()) + 0.0;
  const std::string identity = fmt::format("{} {} {} {} {} {}", series_uid, columns, rows,
                                           image_type, to_text(normal), acquisition);
  return fmt::format("{}-{:04x}", number, checksum(identity) & 0xFFFF);
}

std::string Series::title() const {
  if (acquisitions == 1) return fmt::format("series {}", number);
  return fmt::format("acquisition {} of series {}", acquisition, number);
}

std::vector<double> Series::heights_mm() const {
  std::vector<double> heights(slices.size());
  std::ranges::transform(slices, heights.begin(), &Slice::height_mm);
  return heights;
}

VoxelGrid Series::grid() const {
  const FramePlane& first = slices.front().plane;
  const auto steps = static_cast<double>(slices.size() - 1);
  return {
      {columns, rows, slices.size()},
      first.origin_mm,
      {first.across_mm, first.down_mm, (slices.back().plane.origin_mm - first.origin_mm) / steps}};
}

Study read_study(const Path& source) {
  Study study;
  SeriesByKey found;
  std::set<std::string> patients;
  const std::string own_name = (source / "").parent_path().filename().string();
  for_each_dicom_file(source, [&](const DicomFile& file) {
    if (file.kind != FileKind::dicom) return;
    const std::optional<DataSet> header = DataSet::header_of(file);
    if (!header) ++study.damaged_files;
    if (!header || header->top().whole(DCM_Rows) == 0) return;
    if (patients.insert(header->top().text(DCM_PatientID)).second &&
        without_patient(own_name, header->top()) != own_name)
      study.has_patient_in_path = true;
    add_slices(header->top(), file, found);
  });
  study.patients = patients.size();
  for (auto& [key, alike] : found) {
    for (Series& series : alike) {
      std::vector<std::vector<Slice>> stacks = split_acquisitions(std::exchange(series.slices, {}));
      series.acquisitions = static_cast<int>(stacks.size());
      for (std::vector<Slice>& stack : stacks) {
        study.series.emplace_back(series).slices = std::move(stack);
        ++series.acquisition;
      }
    }
  }
  std::ranges::stable_sort(study.series, {}, &Series::number);
  return study;
}

}  // namespace ablate
