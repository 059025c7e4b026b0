#include "engine/io/patient/image_bytes.hpp"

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
};

void describe(Visitor& visit, StructureRecord& structure) {
  visit("name", structure.name);
  visit("label", structure.label);
  visit("runs", structure.runs, count_range);
  visit.bytes("packed", structure.packed);
}

struct SegmentationRecord {
  VoxelGrid grid;
  bool is_oriented = true;
  std::vector<StructureRecord> structures;
};

void describe(Visitor& visit, SegmentationRecord& segmentation) {
  visit("grid", segmentation.grid);
  visit("oriented", segmentation.is_oriented);
  visit("structures", segmentation.structures);
}

struct ScanRecord {
  VoxelGrid grid;
  std::string packed;
};

void describe(Visitor& visit, ScanRecord& scan) {
  visit("grid", scan.grid);
  visit.bytes("packed", scan.packed);
}

}  // namespace

std::string segmentation_bytes(const Segmentation& segmentation) {
  SegmentationRecord record{segmentation.grid, segmentation.is_oriented};
  for (const Structure& each : segmentation.structures) {
    const auto bound = [&](std::size_t end) {
      const Run& run = each.runs[end / 2];
      return run.first + (end % 2 == 0 ? 0 : run.count);
    };
    record.structures.push_back({.name = each.name,
                                 .label = each.label,
                                 .runs = each.runs.size(),
                                 .packed = pack(2 * each.runs.size(), bound)});
  }
  return to_record(std::move(record));
}

Segmentation segmentation_from(std::string_view bytes) {
  const auto record = from_record<SegmentationRecord>(bytes);
  require_valid_grid(record.grid);
  Segmentation segmentation{.grid = record.grid, .is_oriented = record.is_oriented};
  for (const StructureRecord& stored : record.structures) {
    Structure each{stored.name, stored.label};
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

std::string scan_bytes(const CtImage& scan) {
  return to_record(ScanRecord{
      scan.grid, pack(scan.values.size(), [&](std::size_t index) { return scan.values[index]; })});
}

CtImage scan_from(std::string_view bytes) {
  const auto record = from_record<ScanRecord>(bytes);
  require_valid_grid(record.grid);
  require_packed_size(record.packed, record.grid.count());
  CtImage scan{record.grid, std::vector<std::int16_t>(record.grid.count())};
  unpack(record.packed, scan.values.size(), [&](std::size_t index, std::int32_t hu) {
    scan.values[index] = static_cast<std::int16_t>(hu);
  });
  return scan;
}

}  // namespace ablate
