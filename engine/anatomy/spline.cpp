#include "engine/anatomy/spline.hpp"

#include <cmath>

namespace ablate {

CentreLine smoothed(const CentreLine& points, double step_mm) {
  std::vector<Spline<glm::dvec4>::Key> keys{{0, points.front()}};
  keys.reserve(points.size());
  for (std::size_t index = 1; index < points.size(); ++index) {
    keys.push_back({keys.back().at + glm::distance(Vec3(points[index - 1]), Vec3(points[index])),
                    points[index]});
  }
  const double length_mm = keys.back().at;
  const Spline<glm::dvec4> spline(std::move(keys));
  const int steps = static_cast<int>(std::ceil(length_mm / step_mm));
  CentreLine line(steps + 1, points.back());
  for (int step = 0; step < steps; ++step) line[step] = spline(length_mm * step / steps);
  return line;
}

std::vector<Rod> rods_along(const CentreLine& line) {
  std::vector<Rod> rods;
  rods.reserve(line.size());
  for (std::size_t index = 1; index < line.size(); ++index)
    rods.push_back({line[index - 1], line[index], (line[index - 1].w + line[index].w) / 2});
  return rods;
}

Box bounds_of(const CentreLine& line) {
  Box box;
  for (const glm::dvec4& point : line) box.include(Box{point, point}.grown(point.w));
  return box;
}

TubePlace place_in(const CentreLine& line, const Vec3& point) {
  TubePlace place;
  for (std::size_t index = 1; index < line.size(); ++index) {
    const glm::dvec4 step = line[index] - line[index - 1];
    const Vec3 run = step;
    const double share =
        std::clamp(glm::dot(point - Vec3(line[index - 1]), run) / glm::dot(run, run), 0.0, 1.0);
    const glm::dvec4 nearest = line[index - 1] + share * step;
    const double level = nearest.w - glm::distance(point, Vec3(nearest));
    if (level > place.level) place = {level, nearest, static_cast<double>(index - 1) + share};
  }
  return place;
}

}  // namespace ablate
