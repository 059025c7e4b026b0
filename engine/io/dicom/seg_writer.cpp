#include "engine/io/dicom/seg_writer.hpp"

#include <dcmtk/dcmdata/dcuid.h>
#include <dcmtk/dcmdata/dcvrat.h>
#include <dcmtk/dcmdata/dcvrda.h>
#include <dcmtk/dcmdata/dcvrtm.h>
#include <dcmtk/ofstd/ofuuid.h>
#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/base/version.hpp"
#include "engine/io/dicom/data_set.hpp"
#include "engine/io/dicom/study_identity.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

using Values = std::initializer_list<std::pair<DcmTagKey, std::string>>;

struct Code {
  const char* value;
  const char* scheme;
  const char* meaning;
};

DcmItem& put(DcmItem& item, Values values) {
  for (const auto& [tag, text] : values) item.putAndInsertString(tag, text.c_str());
  return item;
}

DcmItem& append(DcmItem& parent, const DcmTagKey& sequence, Values values = {}) {
  constexpr int at_the_end = -2;
  DcmItem* item = nullptr;
  parent.findOrCreateSequenceItem(sequence, item, at_the_end);
  return put(*item, values);
}

void append_code(DcmItem& parent, const DcmTagKey& sequence, const Code& code) {
  append(parent, sequence,
         {{DCM_CodeValue, code.value},
          {DCM_CodingSchemeDesignator, code.scheme},
          {DCM_CodeMeaning, code.meaning}});
}

/// Returns a UID under the root 2.25, which holds a UUID and tells nothing of this machine.
std::string new_uid() {
  OFString text;
  OFUUID().toString(text, OFUUID::ER_RepresentationOID);
  return {text.c_str(), text.size()};
}

std::string or_new_uid(const std::string& uid) {
  return uid.empty() ? new_uid() : uid;
}

std::string lps_text(const Vec3& ras) {
  const Vec3 lps = lps_to_ras * ras + 0.0;
  return fmt::format(R"({:.9g}\{:.9g}\{:.9g})", lps.x, lps.y, lps.z);
}

void put_heading(DcmItem& top, const DicomReference& ct) {
  OFString date;
  OFString time;
  DcmDate::getCurrentDate(date);
  DcmTime::getCurrentTime(time);
  for (const DcmTagKey& unknown :
       {DCM_PatientName, DCM_PatientID, DCM_PatientBirthDate, DCM_PatientSex, DCM_StudyDate,
        DCM_StudyTime, DCM_StudyID, DCM_AccessionNumber, DCM_ReferringPhysicianName,
        DCM_PositionReferenceIndicator, DCM_ContentCreatorName})
    top.insertEmptyElement(unknown);
  put(top, {{DCM_SpecificCharacterSet, "ISO_IR 192"},
            {DCM_SOPClassUID, UID_SegmentationStorage},
            {DCM_SOPInstanceUID, new_uid()},
            {DCM_StudyInstanceUID, or_new_uid(ct.study_uid)},
            {DCM_SeriesInstanceUID, new_uid()},
            {DCM_FrameOfReferenceUID, or_new_uid(ct.frame_of_reference_uid)},
            {DCM_Modality, "SEG"},
            {DCM_ImageType, R"(DERIVED\PRIMARY)"},
            {DCM_SeriesNumber, "9901"},
            {DCM_InstanceNumber, "1"},
            {DCM_SeriesDescription, "Simulated ablation zone, for training only"},
            {DCM_ContentLabel, "SIMULATED_ZONE"},
            {DCM_ContentDescription, "Simulated by Ablate. Not for treating a patient."},
            {DCM_ContentDate, date.c_str()},
            {DCM_ContentTime, time.c_str()},
            {DCM_Manufacturer, "Ablate"},
            {DCM_ManufacturerModelName, "Ablate"},
            {DCM_DeviceSerialNumber, "0"},
            {DCM_SoftwareVersions, std::string(program_version())}});
}

void put_segment(DcmItem& top, const std::string& label) {
  put(top, {{DCM_SegmentationType, "BINARY"}, {DCM_SegmentsOverlap, "NO"}});
  DcmItem& segment = append(top, DCM_SegmentSequence,
                            {{DCM_SegmentNumber, "1"},
                             {DCM_SegmentLabel, label},
                             {DCM_SegmentAlgorithmType, "AUTOMATIC"},
                             {DCM_SegmentAlgorithmName, "Ablate"},
                             {DCM_RecommendedDisplayCIELabValue, R"(47300\40900\49800)"}});
  append_code(segment, DCM_SegmentedPropertyCategoryCodeSequence,
              {"49755003", "SCT", "Morphologically Altered Structure"});
  append_code(segment, DCM_SegmentedPropertyTypeCodeSequence, {"6574001", "SCT", "Necrosis"});
  append_code(segment, DCM_AnatomicRegionSequence, {"10200004", "SCT", "Liver"});

  const std::string organisation = new_uid();
  append(top, DCM_DimensionOrganizationSequence, {{DCM_DimensionOrganizationUID, organisation}});
  for (const auto& [index, group] :
       {std::pair(DCM_ReferencedSegmentNumber, DCM_SegmentIdentificationSequence),
        std::pair(DCM_ImagePositionPatient, DCM_PlanePositionSequence)}) {
    DcmItem& item =
        append(top, DCM_DimensionIndexSequence, {{DCM_DimensionOrganizationUID, organisation}});
    item.putAndInsertTagKey(DCM_DimensionIndexPointer, index);
    item.putAndInsertTagKey(DCM_FunctionalGroupPointer, group);
  }
}

void put_geometry(DcmItem& top, const VoxelGrid& grid) {
  const Vec3 spacing = grid.spacing_mm();
  put(top, {{DCM_Columns, std::to_string(grid.size.x)},
            {DCM_Rows, std::to_string(grid.size.y)},
            {DCM_SamplesPerPixel, "1"},
            {DCM_PhotometricInterpretation, "MONOCHROME2"},
            {DCM_BitsAllocated, "1"},
            {DCM_BitsStored, "1"},
            {DCM_HighBit, "0"},
            {DCM_PixelRepresentation, "0"},
            {DCM_LossyImageCompression, "00"}});
  DcmItem& shared = append(top, DCM_SharedFunctionalGroupsSequence);
  append(shared, DCM_PlaneOrientationSequence,
         {{DCM_ImageOrientationPatient,
           lps_text(grid.axes_mm[0] / spacing.x) + '\\' + lps_text(grid.axes_mm[1] / spacing.y)}});
  append(shared, DCM_PixelMeasuresSequence,
         {{DCM_PixelSpacing, fmt::format(R"({:.9g}\{:.9g})", spacing.y, spacing.x)},
          {DCM_SliceThickness, fmt::format("{:.9g}", spacing.z)},
          {DCM_SpacingBetweenSlices, fmt::format("{:.9g}", spacing.z)}});
}

void put_frame(DcmItem& top, const DicomReference& ct, const DicomReference::Slice& slice,
               std::size_t number, bool has_source_grid) {
  DcmItem& frame = append(top, DCM_PerFrameFunctionalGroupsSequence);
  append(frame, DCM_FrameContentSequence,
         {{DCM_DimensionIndexValues, fmt::format(R"(1\{})", number)}});
  append(frame, DCM_PlanePositionSequence, {{DCM_ImagePositionPatient, lps_text(slice.origin_mm)}});
  append(frame, DCM_SegmentIdentificationSequence, {{DCM_ReferencedSegmentNumber, "1"}});
  if (slice.instance_uid.empty()) return;
  DcmItem& derivation = append(frame, DCM_DerivationImageSequence);
  append_code(derivation, DCM_DerivationCodeSequence, {"113076", "DCM", "Segmentation"});
  DcmItem& source = append(derivation, DCM_SourceImageSequence,
                           {{DCM_ReferencedSOPClassUID, ct.class_uid},
                            {DCM_ReferencedSOPInstanceUID, slice.instance_uid}});
  if (slice.frame > 0) put(source, {{DCM_ReferencedFrameNumber, std::to_string(slice.frame)}});
  if (has_source_grid) put(source, {{DCM_SpatialLocationsPreserved, "YES"}});
  append_code(source, DCM_PurposeOfReferenceCodeSequence,
              {"121322", "DCM", "Source image for image processing operation"});
}

void put_references(DcmItem& top, const DicomReference& ct) {
  if (ct.series_uid.empty()) return;
  DcmItem& series =
      append(top, DCM_ReferencedSeriesSequence, {{DCM_SeriesInstanceUID, ct.series_uid}});
  std::string last;
  for (const DicomReference::Slice& slice : ct.slices) {
    if (slice.instance_uid == std::exchange(last, slice.instance_uid)) continue;
    append(series, DCM_ReferencedInstanceSequence,
           {{DCM_ReferencedSOPClassUID, ct.class_uid},
            {DCM_ReferencedSOPInstanceUID, slice.instance_uid}});
  }
}

/// Returns one slice's pixels at a bit each, or nothing if none is set.
std::vector<Uint8> packed_frame(const SegContent& content, const VoxelGrid& grid) {
  if (grid.bounds().clipped(content.bounds).empty()) return {};
  const Mask mask = sample_voxels<std::uint8_t>(grid, [&](const Vec3& point_mm) {
    return content.bounds.contains(point_mm) && content.contains(point_mm);
  });
  if (std::ranges::count(mask.values, 1) == 0) return {};
  std::vector<Uint8> bits(mask.values.size() / 8);
  for (std::size_t pixel = 0; pixel < mask.values.size(); ++pixel)
    bits[pixel / 8] |= mask.values[pixel] << (pixel % 8);
  return bits;
}

}  // namespace

void write_seg(const Path& path, const SegContent& content, const DicomReference& ct,
               const Path& patient_from) {
  // Several toolkits misread frames that do not end on a byte, so such rows are made longer.
  VoxelGrid grid = ct.slice_grid;
  while (grid.count() % 8 != 0) ++grid.size.x;
  DcmFileFormat file;
  DcmDataset& top = *file.getDataset();
  put_heading(top, ct);
  if (!patient_from.empty()) {
    for (const auto& [tag, text] : study_identity(patient_from, ct.study_uid))
      put(top, {{DcmTagKey(tag >> 16, tag & 0xFFFF), text}});
  }
  put_segment(top, content.label);
  put_geometry(top, grid);
  put_references(top, ct);
  std::vector<Uint8> pixels;
  std::size_t frames = 0;
  for (const DicomReference::Slice& slice : ct.slices) {
    grid.origin_mm = slice.origin_mm;
    const std::vector<Uint8> bits = packed_frame(content, grid);
    if (bits.empty()) continue;
    pixels.insert(pixels.end(), bits.begin(), bits.end());
    put_frame(top, ct, slice, ++frames, grid.size == ct.slice_grid.size);
  }
  if (frames == 0) throw InputError("the zone meets no slice of the CT; write it as .seg.nrrd");
  put(top, {{DCM_NumberOfFrames, std::to_string(frames)}});
  pixels.resize((pixels.size() + 1) / 2 * 2);
  top.putAndInsertUint8Array(DCM_PixelData, pixels.data(), pixels.size());
  replace_file(path, [&](const Path& draft) {
    return file.saveFile(draft.c_str(), EXS_LittleEndianExplicit).good();
  });
}

DicomReference slices_through(const Box& box) {
  VoxelGrid grid = VoxelGrid::filling(box, 1, 1e8);
  // Rows run towards the patient's left and columns towards the back, as on a CT.
  grid.origin_mm = grid.position_mm({grid.size.x - 1, grid.size.y - 1, 0});
  grid.axes_mm = glm::dmat3(-grid.axes_mm[0], -grid.axes_mm[1], grid.axes_mm[2]);
  DicomReference slices{.slice_grid = grid};
  slices.slice_grid.size.z = 1;
  for (int level = 0; level < grid.size.z; ++level)
    slices.slices.push_back({.origin_mm = grid.position_mm({0, 0, level})});
  return slices;
}

}  // namespace ablate
