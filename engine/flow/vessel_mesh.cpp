#include "engine/flow/vessel_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ablate::flow {
namespace {

int cells_for(const FlowCase& vessel, int usual) {
  return static_cast<int>(std::lround(usual * vessel.fineness));
}

/// Returns heights from the axis to `top_m`. They are closest where the wall may pass.
std::vector<double> straight_rows_m(const FlowCase& vessel, double top_m) {
  constexpr double growth = 0.17;
  const double low_m = 1e-3 * vessel.radius_mm * std::min(vessel.waist, 1.0);
  const double high_m = 1e-3 * vessel.radius_mm * std::max(vessel.waist, 1.0);
  const double finest_m = std::max(0.015e-3 * vessel.radius_mm, (high_m - low_m) / 36);
  std::vector<double> rows{0};
  while (rows.back() < top_m) {
    const double off_m = std::abs(rows.back() - std::clamp(rows.back(), low_m, high_m));
    rows.push_back(rows.back() + (finest_m + growth * off_m) / vessel.fineness);
  }
  const double last_m = rows.back();
  for (double& height : rows) height += (top_m - last_m) * std::pow(height / last_m, 4);
  return rows;
}

/// Returns the place at that height in a column. Above the column it is the top.
Crossing place_in(const TriangleMesh& fitted, int column, double y_m) {
  int from = fitted.node(column, 0);
  while (from + 2 < fitted.node(column + 1, 0) && fitted.nodes_m[from + 1].y < y_m) ++from;
  const double low_m = fitted.nodes_m[from].y;
  return {from, from + 1, std::min((y_m - low_m) / (fitted.nodes_m[from + 1].y - low_m), 1.0)};
}

}  // namespace

TriangleMesh fitted_mesh(const FlowCase& vessel) {
  const int columns = cells_for(vessel, 70);
  const int lumen = cells_for(vessel, 16);
  const int tissue = vessel.wall && vessel.zone ? cells_for(vessel, 11) : 0;
  std::vector<Matter> layers(lumen, Matter::blood);
  layers.insert(layers.end(), vessel.wall ? wall_layers : 0, Matter::wall);
  layers.insert(layers.end(), tissue, Matter::tissue);
  const double wall_m = vessel.wall ? 1e-3 * vessel.wall->thickness_mm : 0;
  const double gap_m = vessel.zone ? 1e-3 * vessel.zone->gap_mm : 0;

  return layered_mesh(vessel.geometry, columns + 1, layers, [&](int column, int row) {
    // The layer of blood that a hot wall warms is thinnest at the inlet.
    const double along = std::pow(static_cast<double>(column) / columns, vessel.wall_c ? 1.4 : 1);
    const double radius_m = vessel.radius_m_at(along);
    const double across = std::min(static_cast<double>(row) / lumen, 1.0);
    double y_m = radius_m * glm::mix(across, std::sin(std::numbers::pi / 2 * across), 0.85);
    y_m += wall_m * std::clamp(row - lumen, 0, wall_layers) / wall_layers;
    if (row > lumen + wall_layers)
      y_m +=
          (gap_m - wall_m) * std::pow(static_cast<double>(row - lumen - wall_layers) / tissue, 1.5);
    return Vec2(1e-3 * vessel.length_mm * along, y_m);
  });
}

HeatMesh heat_mesh(const FlowCase& vessel, const TriangleMesh& fitted) {
  HeatMesh result{{fitted}};
  if (vessel.wall || !vessel.zone) {
    for (int node = 0; node < fitted.size(); ++node) result.places.push_back({node, node});
    return result;
  }
  const auto wall_of = [&](int column) { return fitted.node(column, fitted.rows - 1); };
  const std::vector<double> rows_m = straight_rows_m(
      vessel, 1e-3 * (vessel.radius_mm * std::max(vessel.waist, 1.0) + vessel.zone->gap_mm));
  std::vector<double> level;
  const TriangleMesh grid = layered_mesh(
      vessel.geometry, fitted.columns, std::vector(rows_m.size() - 1, Matter::tissue),
      [&](int column, int row) { return Vec2(fitted.nodes_m[wall_of(column)].x, rows_m[row]); });
  for (int node = 0; node < grid.size(); ++node) {
    level.push_back(grid.nodes_m[node].y - fitted.nodes_m[wall_of(node / grid.rows)].y);
    result.places.push_back(place_in(fitted, node / grid.rows, grid.nodes_m[node].y));
  }
  result.enriched = enrich(grid, level, Matter::blood, Matter::tissue);
  for (const auto& [from, to, share] : result.enriched.crossings)
    result.places.push_back({wall_of(from / grid.rows), wall_of(to / grid.rows), share});
  return result;
}

}  // namespace ablate::flow
