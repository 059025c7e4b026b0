#include "engine/io/patient/placing.hpp"

#include <fmt/format.h>

#include <map>

#include "engine/anatomy/winding.hpp"
#include "engine/base/error.hpp"

namespace ablate {

glm::dmat3 to_ras_mm(const std::string& units, const std::string& frame) {
  const std::map<std::string, double> scales{{"mm", 1}, {"cm", 10}, {"m", 1000}};
  if (frame == "glTF") return scales.at(units) * glm::dmat3(-1, 0, 0, 0, 0, 1, 0, 1, 0);
  const double sign = frame == "LPS" ? -1 : 1;
  return scales.at(units) * glm::dmat3(sign, 0, 0, 0, sign, 0, 0, 0, 1);
}

std::string liver_units(double length) {
  if (length < 1) return "m";
  return length >= 4 && length < 40 ? "cm" : "mm";
}

double rightward_skew(const std::vector<Vec3>& samples_mm) {
  const auto count = static_cast<double>(samples_mm.size());
  double mean = 0;
  for (const Vec3& point : samples_mm) mean += point.x / count;
  double second = 1e-12;
  double third = 0;
  for (const Vec3& point : samples_mm) {
    second += std::pow(point.x - mean, 2) / count;
    third += std::pow(point.x - mean, 3) / count;
  }
  return -third / std::pow(second, 1.5);
}

Segmentation voxelise(std::vector<PlacedSurface> surfaces) {
  constexpr double finest_mm = 0.7;
  constexpr double max_voxels = 4e7;
  Box box;
  for (const PlacedSurface& each : surfaces) {
    for (const glm::vec3& point : each.surface.points_mm) box.include(point);
  }
  if (largest(box.size()) > 3000) {
    throw InputError(fmt::format("the surfaces span {:.0f} mm; check their units and frames",
                                 largest(box.size())));
  }
  Segmentation segmentation{VoxelGrid::filling(box.grown(2), finest_mm, max_voxels)};
  std::map<std::string, std::vector<std::size_t>> open;
  for (PlacedSurface& each : surfaces) {
    if (!repair_surface(each.surface) && !each.group.empty())
      open[each.group].push_back(segmentation.structures.size());
    segmentation.structures.push_back(voxels_within(each.surface, segmentation.grid));
    segmentation.structures.back().name = each.name;
  }
  for (const auto& [group, indices] : open) {
    if (indices.size() < 2) continue;
    Surface together;
    for (const std::size_t index : indices) together.append(surfaces[index].surface);
    repair_surface(together);
    const Structure enclosed = voxels_within(together, segmentation.grid);
    Structure& first = segmentation.structures[indices[0]];
    first.runs = union_of({&first, &enclosed}).runs;
  }
  return segmentation;
}

}  // namespace ablate
