#include "engine/energy/microwave/antenna_grid.hpp"

#include <algorithm>

#include "engine/base/rows.hpp"
#include "engine/tissue/curve.hpp"

namespace ablate {
namespace {

constexpr double outermost_mm = 50;
constexpr double ahead_mm = 40;

/// Returns lines from `low_mm` to `high_mm`, with one on each edge and closest together there.
std::vector<double> graded_lines(std::vector<double> edges_mm, double low_mm, double high_mm,
                                 double fineness) {
  constexpr int samples = 400;
  const Curve size_by_distance_mm({{0, 0.1}, {6, 1.5}, {25, 1.5}, {50, 3}});
  // The field is smooth along the axis and at the port.
  std::erase_if(edges_mm, [&](double edge) { return edge <= low_mm || edge >= high_mm; });
  const auto cells_per_mm = [&](double at_mm) {
    double distance_mm = high_mm - low_mm;
    for (const double edge : edges_mm) distance_mm = std::min(distance_mm, std::abs(edge - at_mm));
    return fineness / size_by_distance_mm(distance_mm);
  };

  std::vector<double> ends_mm = edges_mm;
  ends_mm.push_back(high_mm);
  std::vector<double> lines{low_mm};
  for (const double end_mm : ends_mm) {
    const double begin_mm = lines.back();
    const double step_mm = (end_mm - begin_mm) / samples;
    std::vector<Curve::Point> place_by_cells{{0, begin_mm}};
    for (int step = 1; step <= samples; ++step) {
      const double at_mm = begin_mm + step * step_mm;
      place_by_cells.push_back(
          {place_by_cells.back().x + step_mm * cells_per_mm(at_mm - step_mm / 2), at_mm});
    }
    const double wanted = place_by_cells.back().x;
    const Curve place_mm(std::move(place_by_cells));
    const auto count = static_cast<int>(std::ceil(wanted));
    for (int cell = 1; cell < count; ++cell) lines.push_back(place_mm(wanted * cell / count));
    lines.push_back(end_mm);
  }
  return lines;
}

}  // namespace

AntennaGrid::AntennaGrid(Antenna design, double fineness)
    : antenna(std::move(design)),
      r_mm(graded_lines(antenna.edges_mm(&Antenna::Part::r_mm), 0, outermost_mm, fineness)),
      z_mm(graded_lines(antenna.edges_mm(&Antenna::Part::z_mm), -ahead_mm, Antenna::length_mm,
                        fineness)) {}

}  // namespace ablate
