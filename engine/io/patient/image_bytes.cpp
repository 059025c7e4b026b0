#include "engine/io/patient/image_bytes.hpp"

#include "engine/base/bytes.hpp"
#include "engine/base/packing.hpp"

namespace ablate {
namespace {

void put_grid(ByteWriter& writer, const VoxelGrid& grid) {
  writer.put(grid.size);
  writer.put(grid.origin_mm);
  writer.put(grid.axes_mm);
}

VoxelGrid next_grid(ByteReader& reader) {
  const VoxelGrid grid{reader.next<glm::ivec3>(), reader.next<Vec3>(), reader.next<glm::dmat3>()};
  const Vec3 size = grid.size;
  require_valid(smallest(size) >= 1 && size.x * size.y * size.z <= max_image_voxels &&
                std::isnormal(grid.voxel_mm3()));
  return grid;
}

}  // namespace

std::string segmentation_bytes(const Segmentation& segmentation) {
  ByteWriter writer;
  put_grid(writer, segmentation.grid);
  writer.put(segmentation.is_oriented);
  writer.put(segmentation.structures.size());
  for (const Structure& each : segmentation.structures) {
    writer.put(each.name);
    writer.put(each.label);
    writer.put(each.runs.size());
    writer.put(pack(2 * each.runs.size(), [&](std::size_t end) {
      const Run& run = each.runs[end / 2];
      return run.first + (end % 2 == 0 ? 0 : run.count);
    }));
  }
  return writer.take();
}

Segmentation segmentation_from(std::string_view bytes) {
  ByteReader reader(bytes);
  Segmentation segmentation{next_grid(reader), {}, reader.next<bool>()};
  for (auto left = reader.next<std::size_t>(); left > 0; --left) {
    Structure each{reader.next<std::string>(), reader.next<int>()};
    const auto runs = reader.next<std::size_t>();
    std::uint32_t reached = 0;
    unpack(reader.next<std::string>(), 2 * runs, [&](std::size_t end, std::uint32_t index) {
      require_valid(index >= reached + end % 2 && index <= segmentation.grid.count());
      if (end % 2 == 1) each.runs.push_back({reached, index - reached});
      reached = index;
    });
    segmentation.structures.push_back(std::move(each));
  }
  return segmentation;
}

std::string scan_bytes(const CtImage& scan) {
  ByteWriter writer;
  put_grid(writer, scan.grid);
  writer.put(pack(scan.values.size(), [&](std::size_t index) { return scan.values[index]; }));
  return writer.take();
}

CtImage scan_from(std::string_view bytes) {
  ByteReader reader(bytes);
  CtImage scan{next_grid(reader)};
  const auto packed = reader.next<std::string>();
  require_room(packed, scan.grid.count());
  scan.values.resize(scan.grid.count());
  unpack(packed, scan.values.size(), [&](std::size_t index, std::int32_t hu) {
    scan.values[index] = static_cast<std::int16_t>(hu);
  });
  return scan;
}

}  // namespace ablate
