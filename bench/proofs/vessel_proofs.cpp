#include "bench/proofs/vessel_proofs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "engine/flow/vessel_run.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/physics/blood_flow.hpp"

namespace ablate::proof {
namespace {

using namespace flow;

/// Ghia, Ghia and Shin (1982), tables I and II: a place on a middle line, and the velocity across
/// that line at Re 100 and at Re 1000.
using GhiaTable = std::array<std::array<double, 3>, 15>;
constexpr GhiaTable ghia_u{{{0.0547, -0.03717, -0.18109},
                            {0.0625, -0.04192, -0.20196},
                            {0.0703, -0.04775, -0.22220},
                            {0.1016, -0.06434, -0.29730},
                            {0.1719, -0.10150, -0.38289},
                            {0.2813, -0.15662, -0.27805},
                            {0.4531, -0.21090, -0.10648},
                            {0.5, -0.20581, -0.06080},
                            {0.6172, -0.13641, 0.05702},
                            {0.7344, 0.00332, 0.18719},
                            {0.8516, 0.23151, 0.33304},
                            {0.9531, 0.68717, 0.46604},
                            {0.9609, 0.73722, 0.51117},
                            {0.9688, 0.78871, 0.57492},
                            {0.9766, 0.84123, 0.65928}}};
constexpr GhiaTable ghia_v{{{0.0625, 0.09233, 0.27485},
                            {0.0703, 0.10091, 0.29012},
                            {0.0781, 0.10890, 0.30353},
                            {0.0938, 0.12317, 0.32627},
                            {0.1563, 0.16077, 0.37095},
                            {0.2266, 0.17507, 0.33075},
                            {0.2344, 0.17527, 0.32235},
                            {0.5, 0.05454, 0.02526},
                            {0.8047, -0.24533, -0.31966},
                            {0.8594, -0.22445, -0.42665},
                            {0.9063, -0.16914, -0.51550},
                            {0.9453, -0.10313, -0.39188},
                            {0.9531, -0.08864, -0.33714},
                            {0.9609, -0.07391, -0.27669},
                            {0.9688, -0.05906, -0.21388}}};

bool is_on_border(const TriangleMesh& mesh, int node) {
  return node / mesh.rows % (mesh.columns - 1) == 0 || node % mesh.rows % (mesh.rows - 1) == 0;
}

TriangleMesh unit_square(int cells, const std::function<double(double)>& spacing) {
  return layered_mesh(Geometry::planar, cells + 1, std::vector(cells, Matter::blood),
                      [&](double column, double row) {
                        return Vec2(spacing(column / cells), spacing(row / cells));
                      });
}

/// Solves for the steady temperature with the border's nodes held where `is_held` says, and returns
/// its greatest error.
double steady_error(const EnrichedMesh& mesh, Heating heating, bool upwinds,
                    const std::function<double(const Vec2&)>& exact,
                    const std::function<bool(int node)>& is_held) {
  for (int node = 0; node < mesh.mesh.columns * mesh.mesh.rows; ++node) {
    if (is_held(node)) heating.held.push_back({node, exact(mesh.mesh.nodes_m[node])});
  }
  HeatTransport heat(mesh, 0, upwinds);
  heat.advance(steady_state, heating);
  double worst = 0;
  for (int node = 0; node < mesh.mesh.size(); ++node)
    worst = std::max(worst, std::abs(heat.temperature_c()[node] - exact(mesh.mesh.nodes_m[node])));
  return worst;
}

Summary summary_of(const FlowCase& vessel) {
  VesselRun run(vessel);
  while (!run.is_over()) run.advance();
  return run.summary();
}

/// A tube with a thin wall, whose ends are held and whose blood is at rest.
struct ElasticTube {
  static constexpr double radius_m = 5e-3;
  static constexpr double wall_m = 0.5e-3;
  static constexpr int lumen_rows = 6;

  ElasticTube(double length_m, int columns, double young_kpa)
      : body(mesh_of(length_m, columns), {.wall_pa = 1e3 * young_kpa / 3}) {
    const TriangleMesh& mesh = body.mesh();
    for (int node = 0; node < mesh.size(); ++node) {
      const bool is_end = node / mesh.rows % columns == 0;
      if (is_end || node % mesh.rows == 0) conditions.held.push_back({node, 1, 0});
      if (is_end && node % mesh.rows >= lumen_rows) conditions.hold(node, {});
    }
  }

  static TriangleMesh mesh_of(double length_m, int columns) {
    std::vector layers(lumen_rows + 2, Matter::wall);
    std::fill_n(layers.begin(), lumen_rows, Matter::blood);
    return layered_mesh(Geometry::axisymmetric, columns + 1, layers, [&](int column, int row) {
      return Vec2(length_m * column / columns, radius_m * std::min(row, lumen_rows) / lumen_rows +
                                                   wall_m * std::max(row - lumen_rows, 0) / 2);
    });
  }

  void press(const TimeStep& step, double inlet_pa, double outlet_pa) {
    conditions.openings = {{0, inlet_pa}, {body.mesh().columns - 1, outlet_pa}};
    body.advance(step, conditions);
  }

  Continuum body;
  Conditions conditions;
};

double smooth_rise(double share) {
  return (1 - std::cos(std::numbers::pi * std::min(share, 1.0))) / 2;
}

}  // namespace

Errors driven_cavity(int cells, int reynolds) {
  const auto spacing = [](double share) { return glm::mix(share, smooth_rise(share), 0.6); };
  Continuum cavity(unit_square(cells, spacing));
  const TriangleMesh& mesh = cavity.mesh();
  const double lid_m_s = reynolds * blood_viscosity_pa_s / blood_density_kg_m3;
  Conditions conditions;
  for (int node = 0; node < mesh.size(); ++node) {
    const bool is_lid = node % mesh.rows == cells && node / mesh.rows % cells != 0;
    if (is_on_border(mesh, node)) conditions.hold(node, {is_lid ? lid_m_s : 0, 0});
  }
  cavity.advance(steady_state, conditions);

  double worst = 0;
  for (const int axis : {0, 1}) {
    std::vector<Curve::Point> line;
    for (int index = 0; index <= cells; ++index) {
      const int node = axis == 0 ? mesh.node(cells / 2, index) : mesh.node(index, cells / 2);
      line.push_back({mesh.nodes_m[node][1 - axis], cavity.velocity_m_s()[node][axis] / lid_m_s});
    }
    const Curve solved(line);
    for (const auto& row : axis == 0 ? ghia_u : ghia_v)
      worst = std::max(worst, std::abs(solved(row[0]) - row[reynolds == 100 ? 1 : 2]));
  }
  return {{"velocity", worst}};
}

/// Far from the inlet, the blood's difference from the wall decays as exp(-4 Nu x / (D Pe)). Two
/// lengths give that rate.
Errors developed_tube(double fineness) {
  FlowCase tube{
      .duration_s = 100, .radius_mm = 0.5, .speed_m_s = 0.05, .wall_c = 47, .fineness = fineness};
  const double width_m = 2e-3 * tube.radius_mm;
  std::array<double, 2> films_w_m2_k{};
  double drop_pa = 0;
  for (const int lengths : {1, 2}) {
    tube.length_mm = 30.0 * lengths;
    const Summary summary = summary_of(tube);
    films_w_m2_k.at(lengths - 1) = summary.film_w_m2_k.value_or(0);
    drop_pa = summary.pressure_drop_pa;
  }
  const double poiseuille_pa =
      32 * blood_viscosity_pa_s * tube.speed_m_s * 1e-3 * tube.length_mm / (width_m * width_m);
  return {{"nusselt",
           (2 * films_w_m2_k[1] - films_w_m2_k[0]) * width_m / blood_medium.conductivity_w_m_k},
          {"pressure", std::abs(drop_pa / poiseuille_pa - 1)}};
}

Errors advected_layer(double peclet, bool upwinds) {
  constexpr int cells = 10;
  const TriangleMesh mesh = unit_square(cells, std::identity());
  const double speed = 2 * peclet * cells;
  const auto exact = [&](const Vec2& at) {
    return (std::exp(speed * (at.x - 1)) - std::exp(-speed)) / -std::expm1(-speed);
  };
  const Heating heating{.media = std::vector(mesh.cells.size(), Medium{1, 1}),
                        .carrier_m_s = std::vector(mesh.size(), Vec2(speed, 0))};
  return {{"temperature", steady_error({mesh}, heating, upwinds, exact,
                                       [&](int node) { return is_on_border(mesh, node); })}};
}

Errors cut_bar(double share) {
  constexpr int cells = 5;
  constexpr double contrast = 20;
  const TriangleMesh grid = unit_square(cells, std::identity());
  const double border = (2 + share) / cells;
  std::vector<double> level;
  level.reserve(grid.nodes_m.size());
  for (const Vec2& node : grid.nodes_m) level.push_back(node.x - border);
  const EnrichedMesh mesh = enrich(grid, level, Matter::wall, Matter::tissue);
  Heating heating;
  for (const Matter matter : mesh.mesh.matter)
    heating.media.push_back({1, matter == Matter::wall ? 1 : contrast});
  const auto resistance = [&](double x) {
    return std::min(x, border) + std::max(x - border, 0.0) / contrast;
  };
  return {{"temperature", steady_error(
                              mesh, heating, true,
                              [&](const Vec2& at) { return resistance(at.x) / resistance(1); },
                              [&](int node) { return node / grid.rows % cells == 0; })}};
}

Errors pulse_wave(double young_kpa) {
  constexpr double length_m = 0.3;
  constexpr int columns = 150;
  constexpr std::array stations{30, 90};
  const double expected_m_s = std::sqrt(1e3 * young_kpa * ElasticTube::wall_m /
                                        (2 * blood_density_kg_m3 * ElasticTube::radius_m));
  const double front_pa = young_kpa;  // It widens the tube by 1 %.
  const double rise_s = 0.1 / expected_m_s;
  const TimeStep step{rise_s / 25};
  ElasticTube tube(length_m, columns, young_kpa);
  std::array<double, 2> arrival_s{};
  std::array<double, 2> before_pa{};
  for (int index = 0; index < 200 && arrival_s[1] == 0; ++index) {
    const double time_s = (index + 0.5) * step.span_s;
    tube.press(step, front_pa * smooth_rise(time_s / rise_s), 0);
    for (const std::size_t station : {0, 1}) {
      const double now_pa = tube.body.pressure_pa(tube.body.mesh().node(stations.at(station), 0));
      if (arrival_s.at(station) == 0 && now_pa > front_pa / 2) {
        arrival_s.at(station) =
            time_s - step.span_s * (now_pa - front_pa / 2) / (now_pa - before_pa.at(station));
      }
      before_pa.at(station) = now_pa;
    }
  }
  return {
      {"speed", length_m * (stations[1] - stations[0]) / columns / (arrival_s[1] - arrival_s[0])},
      {"expected", expected_m_s}};
}

Errors swelling_tube(int steps) {
  constexpr int columns = 30;
  constexpr double pressure_pa = 1500;
  ElasticTube tube(0.04, columns, 100);
  const TimeStep step{0.4 / steps};
  const double first_m3 = tube.body.volume_m3(Matter::blood);
  const double wall_m3 = tube.body.volume_m3(Matter::wall);
  double entered_m3 = 0;
  for (int index = 0; index < steps; ++index) {
    const double now_pa = pressure_pa * smooth_rise((index + 0.5) / steps);
    tube.press(step, now_pa, now_pa);
    for (const int end : {0, columns}) {
      entered_m3 +=
          (end == 0 ? 1 : -1) * step.span_s *
          flow_m3_s(tube.body.mesh(), tube.body.mean_velocity_m_s(), end, ElasticTube::lumen_rows);
    }
  }
  const double gained_m3 = tube.body.volume_m3(Matter::blood) - first_m3;
  return {{"swelling", gained_m3 / first_m3},
          {"blood", std::abs(entered_m3 / gained_m3 - 1)},
          {"wall", std::abs(tube.body.volume_m3(Matter::wall) / wall_m3 - 1)}};
}

Errors pulsing_tube(int steps) {
  constexpr double span_s = 0.2;
  constexpr int finest = 256;
  const auto axial_speed_m_s = [](int count) {
    ElasticTube tube(0.02, 4, 1);
    const TriangleMesh& mesh = tube.body.mesh();
    for (int node = 0; node < mesh.size(); ++node) {
      if (node % mesh.rows >= ElasticTube::lumen_rows) tube.conditions.hold(node, {});
    }
    for (int index = 0; index < count; ++index)
      tube.press({span_s / count}, std::sin(std::numbers::pi / 2 * (index + 0.5) / count), 0);
    return tube.body.velocity_m_s()[mesh.node(2, 0)].x;
  };
  return {{"velocity", std::abs(axial_speed_m_s(steps) / axial_speed_m_s(finest) - 1)}};
}

Errors wall_film(double width_mm, double speed_m_s, double pulse_share) {
  const FlowCase tube{.duration_s = pulse_share > 0 ? 10.0 : 100.0,
                      .radius_mm = width_mm / 2,
                      .length_mm = 30,
                      .speed_m_s = speed_m_s,
                      .pulse_share = pulse_share,
                      .pulse_hz = 1.2,
                      .wall_c = 47};
  const SharedScenario live = parse_scenario(
      fmt::format("format = 2\n[anatomy]\nblock_mm = [60, 60, 60]\n[[anatomy.vessel]]\nfrom_mm = "
                  "[-15, 0, 0]\nto_mm = [15, 0, 0]\nradius_mm = {}\nspeed_m_s = {}\n",
                  tube.radius_mm, speed_m_s),
      "proof");
  return {{"resolved", summary_of(tube).film_w_m2_k.value_or(0)},
          {"live", BloodFlow(live->problem).film_w_m2_k(0)}};
}

}  // namespace ablate::proof
