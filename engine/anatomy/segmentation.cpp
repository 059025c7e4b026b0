#include "engine/anatomy/segmentation.hpp"

#include <algorithm>

namespace ablate {

void Structure::add_voxel(std::size_t index) {
  if (runs.empty() || runs.back().first + runs.back().count != index) {
    runs.push_back({static_cast<std::uint32_t>(index), 0});
  }
  ++runs.back().count;
}

std::size_t Structure::voxels() const {
  std::size_t count = 0;
  for (const Run& run : runs) count += run.count;
  return count;
}

std::vector<Vec3> Segmentation::samples_mm(const Structure& structure) const {
  std::vector<Vec3> points;
  for_each_voxel(structure, structure.voxels() / 20000 + 1,
                 [&](const Vec3& point) { points.push_back(point); });
  return points;
}

Structure union_of(const std::vector<const Structure*>& parts) {
  std::vector<Run> all;
  for (const Structure* part : parts) all.insert(all.end(), part->runs.begin(), part->runs.end());
  std::ranges::sort(all, {}, &Run::first);
  Structure whole;
  for (const Run& run : all) {
    if (whole.runs.empty() || whole.runs.back().first + whole.runs.back().count < run.first) {
      whole.runs.push_back(run);
    }
    Run& last = whole.runs.back();
    last.count = std::max(last.count, run.first + run.count - last.first);
  }
  return whole;
}

}  // namespace ablate
