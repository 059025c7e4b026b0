#include "engine/replay/source_bytes.hpp"

#include "engine/replay/layouts.hpp"
#include "engine/replay/packing.hpp"

namespace ablate {
namespace {

template <class T>
void put_voxels(ByteWriter& writer, const Voxels<T>& image) {
  writer.put(image.grid);
  writer.put(pack(image.values.size(), [&](std::size_t index) { return image.values[index]; }));
}

template <class T>
Voxels<T> next_voxels(ByteReader& reader) {
  Voxels<T> image{reader.next<VoxelGrid>()};
  const Vec3 size = image.grid.size;
  require_sound(smallest(size) >= 1 && size.x * size.y * size.z <= 1 << 29 &&
                std::isnormal(image.grid.voxel_mm3()));
  const auto packed = reader.next<std::string>();
  require_room(packed, image.grid.count());
  image.values.resize(image.grid.count());
  unpack(packed, image.values.size(),
         [&](std::size_t index, std::int32_t value) { image.values[index] = static_cast<T>(value); });
  return image;
}

}  // namespace

std::string source_bytes(const CaseSource& source) {
  ProbeFiles probe_files = source.probe_files;
  for (auto& [name, text] : probe_files) name = Path(name).filename().string();
  ByteWriter writer;
  writer.put(source.file.filename().string());
  writer.put(source.text);
  writer.put(source.seed);
  writer.put(source.plays_solution);
  writer.put(probe_files);
  writer.put(source.label_maps.size());
  for (const auto& [name, labels] : source.label_maps) {
    writer.put(name);
    put_voxels(writer, *labels);
  }
  return writer.take();
}

CaseSource source_from(std::string_view bytes) {
  ByteReader reader(bytes);
  CaseSource source{.file = reader.next<std::string>(),
                    .text = reader.next<std::string>(),
                    .seed = reader.next<std::optional<std::uint32_t>>(),
                    .plays_solution = reader.next<bool>(),
                    .is_sealed = true,
                    .probe_files = reader.next<ProbeFiles>()};
  for (auto left = reader.next<std::size_t>(); left > 0; --left) {
    const auto name = reader.next<std::string>();
    source.label_maps[name] = std::make_shared<LabelMap>(next_voxels<Label>(reader));
  }
  return source;
}

}  // namespace ablate
