#include "gpu/scene/sheet.hpp"

namespace ablate::gpu {

Surface sheet(int columns, int rows, const std::function<Vec3(int, int)>& point,
              const std::function<bool(int, int)>& has_cell) {
  Surface surface;
  surface.points_mm.resize(static_cast<std::size_t>(columns) * rows);
  for_each_index(
      surface.points_mm.size(),
      [&](std::size_t index) {
        surface.points_mm[index] =
            point(static_cast<int>(index) % columns, static_cast<int>(index) / columns);
      },
      256);
  for (int row = 0; row + 1 < rows; ++row) {
    for (int column = 0; column + 1 < columns; ++column) {
      if (has_cell && !has_cell(column, row)) continue;
      const std::uint32_t below = row * columns + column;
      const std::uint32_t above = below + columns;
      surface.triangles.push_back({below, below + 1, above + 1});
      surface.triangles.push_back({below, above + 1, above});
    }
  }
  surface.compute_normals();
  return surface;
}

}  // namespace ablate::gpu
