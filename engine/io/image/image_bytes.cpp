#include "engine/io/image/image_bytes.hpp"

#include "engine/base/error.hpp"
#include "engine/base/packing.hpp"
#include "engine/base/record.hpp"

namespace ablate {

void describe(Visitor& visit, VoxelGrid& grid) {
  Vec3 size = grid.size;
  visit("size", size, Range{1, max_image_voxels});
  grid.size = size;
  visit("origin_mm", grid.origin_mm);
  visit("i_mm", grid.axes_mm[0]);
  visit("j_mm", grid.axes_mm[1]);
  visit("k_mm", grid.axes_mm[2]);
}

void describe(Visitor& visit, Remarks& remarks) {
  visit("guesses", remarks.guesses);
  visit("questions", remarks.questions);
}

void describe(Visitor& visit, Structure::Origin& origin) {
  visit("file", origin.file);
  visit("file_name", origin.file_name);
  visit("label", origin.label);
  visit("name", origin.name);
  visit("meaning", origin.meaning);
}

void describe(Visitor& visit, DicomReference::Slice& slice) {
  visit("instance_uid", slice.instance_uid);
  visit("frame", slice.frame);
  visit("origin_mm", slice.origin_mm);
}

void describe(Visitor& visit, DicomReference& dicom) {
  visit("study_uid", dicom.study_uid);
  visit("series_uid", dicom.series_uid);
  visit("frame_of_reference_uid", dicom.frame_of_reference_uid);
  visit("class_uid", dicom.class_uid);
  visit("slice_grid", dicom.slice_grid);
  visit("slices", dicom.slices);
}

namespace {

void require_valid_grid(const VoxelGrid& grid) {
  const Vec3 size = grid.size;
  require_valid(smallest(size) >= 1 && size.x * size.y * size.z <= max_image_voxels &&
                std::isnormal(grid.voxel_mm3()));
}

struct StructureRecord {
  std::string name;
  int label = 0;
  std::size_t runs = 0;
  std::string packed;  ///< The first index of each run, and the one past its end.
  Structure::Origin origin;
};

void describe(Visitor& visit, StructureRecord& structure) {
  visit("name", structure.name);
  visit("label", structure.label);
  visit("runs", structure.runs, count_range);
  visit.bytes("packed", structure.packed);
  visit("origin", structure.origin);
}

struct SegmentationRecord {
  VoxelGrid grid;
  bool is_oriented = true;
  std::vector<StructureRecord> structures;
  Remarks remarks;
  std::set<std::string> frame_uids, series_uids;
};

void describe(Visitor& visit, SegmentationRecord& segmentation) {
  visit("grid", segmentation.grid);
  visit("oriented", segmentation.is_oriented);
  visit("structures", segmentation.structures);
  visit("remarks", segmentation.remarks);
  visit("frame_uids", segmentation.frame_uids);
  visit("series_uids", segmentation.series_uids);
}

struct ScanRecord {
  VoxelGrid grid;
  std::string packed;
  bool is_hounsfield = true;
  std::optional<DicomReference> dicom;
  Remarks remarks;
};

void describe(Visitor& visit, ScanRecord& scan) {
  visit("grid", scan.grid);
  visit.bytes("packed", scan.packed);
  visit("hounsfield", scan.is_hounsfield);
  visit("dicom", scan.dicom);
  visit("remarks", scan.remarks);
}

}  // namespace

std::string segmentation_bytes(const Segmentation& segmentation) {
  SegmentationRecord record{
      segmentation.grid,    segmentation.is_oriented, {},
      segmentation.remarks, segmentation.frame_uids,  segmentation.series_uids};
  for (const Structure& each : segmentation.structures) {
    const auto bound = [&](std::size_t end) {
      const Run& run = each.runs[end / 2];
      return run.first + (end % 2 == 0 ? 0 : run.count);
    };
    record.structures.push_back({.name = each.name,
                                 .label = each.label,
                                 .runs = each.runs.size(),
                                 .packed = pack(2 * each.runs.size(), bound),
                                 .origin = each.origin});
  }
  return to_record(std::move(record));
}

Segmentation segmentation_from(std::string_view bytes) {
  const auto record = from_record<SegmentationRecord>(bytes);
  require_valid_grid(record.grid);
  Segmentation segmentation{.grid = record.grid,
                            .is_oriented = record.is_oriented,
                            .remarks = record.remarks,
                            .frame_uids = record.frame_uids,
                            .series_uids = record.series_uids};
  for (const StructureRecord& stored : record.structures) {
    Structure each{.name = stored.name, .label = stored.label, .origin = stored.origin};
    std::uint32_t reached = 0;
    unpack(stored.packed, 2 * stored.runs, [&](std::size_t end, std::uint32_t index) {
      require_valid(index >= reached + end % 2 && index <= segmentation.grid.count());
      if (end % 2 == 1) each.runs.push_back({reached, index - reached});
      reached = index;
    });
    segmentation.structures.push_back(std::move(each));
  }
  return segmentation;
}

std::string scan_bytes(const Scan& scan) {
  const std::vector<std::int16_t>& values = scan.image.values;
  return to_record(
      ScanRecord{.grid = scan.image.grid,
                 .packed = pack(values.size(), [&](std::size_t index) { return values[index]; }),
                 .is_hounsfield = scan.is_hounsfield,
                 .dicom = scan.dicom,
                 .remarks = scan.remarks});
}

Scan scan_from(std::string_view bytes) {
  const auto record = from_record<ScanRecord>(bytes);
  require_valid_grid(record.grid);
  if (record.dicom) require_valid_grid(record.dicom->slice_grid);
  require_packed_size(record.packed, record.grid.count());
  Scan scan{.image = {record.grid, std::vector<std::int16_t>(record.grid.count())},
            .is_hounsfield = record.is_hounsfield,
            .dicom = record.dicom,
            .remarks = record.remarks};
  unpack(record.packed, record.grid.count(), [&](std::size_t index, std::int32_t hu) {
    scan.image.values[index] = static_cast<std::int16_t>(hu);
  });
  return scan;
}

}  // namespace ablate
