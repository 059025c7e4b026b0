#include "engine/flow/vessel_heat.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace ablate::flow {

VesselHeat::VesselHeat(const FlowCase& vessel, const Continuum& body)
    : VesselHeat(vessel, body, heat_mesh(vessel, body.mesh())) {}

VesselHeat::VesselHeat(const FlowCase& vessel, const Continuum& body, HeatMesh mesh)
    : vessel_(vessel),
      body_(body),
      places_(std::move(mesh.places)),
      transport_(std::move(mesh.enriched), vessel.blood_c, vessel.upwinds),
      damage_(places_.size()) {
  const TriangleMesh& own = transport_.mesh();
  const TriangleMesh& fitted = body.mesh();
  middle_column_ = std::ranges::min(std::views::iota(0, own.columns), {}, [&](int column) {
    return std::abs(own.nodes_m[own.node(column, 0)].x -
                    1e-3 * vessel.length_mm * vessel.zone_along());
  });
  for (int node = 0; node < own.size(); ++node) {
    const auto& [from, to, share] = places_[node];
    is_solid_.push_back(glm::mix<double>(from % fitted.rows, to % fitted.rows, share) >
                        body.wall_row() - 1e-9);
    if (from / fitted.rows == middle_column_ && to / fitted.rows == middle_column_)
      section_.push_back(node);
  }
  std::ranges::sort(section_, {}, [&](int node) { return own.nodes_m[node].y; });
  wall_in_section_ = std::ranges::count_if(section_, [&](int node) { return !is_solid_[node]; });
  held_ = held_nodes();
}

std::vector<Heating::Held> VesselHeat::held_nodes() const {
  const TriangleMesh& mesh = transport_.mesh();
  const auto is_zone = [&](int node) {
    return vessel_.zone && node % mesh.rows == mesh.rows - 1 &&
           std::abs(1e3 * mesh.nodes_m[node].x - vessel_.length_mm * vessel_.zone_along()) <=
               vessel_.zone->length_mm / 2 + 1e-9;
  };
  std::vector<Heating::Held> held;
  for (int node = 0; node < mesh.columns * mesh.rows; ++node) {
    if (node < mesh.rows && !is_solid_[node]) held.push_back({node, vessel_.blood_c});
    if (vessel_.wall_c && is_solid_[node]) held.push_back({node, *vessel_.wall_c});
    if (vessel_.zone && is_zone(node)) held.push_back({node, vessel_.zone->temperature_c});
  }
  return held;
}

std::vector<Vec2> VesselHeat::at_nodes(const std::vector<Vec2>& of_body) const {
  std::vector<Vec2> result;
  result.reserve(places_.size());
  for (const auto& [from, to, share] : places_)
    result.push_back(glm::mix(of_body[from], of_body[to], share));
  return result;
}

/// The properties are those of the step's start.
Medium VesselHeat::medium_of(std::size_t cell) const {
  const TriangleMesh& mesh = transport_.mesh();
  if (mesh.matter[cell] == Matter::blood || !vessel_.zone) return blood_medium;
  const Tissue& tissue = vessel_.zone->tissue;
  const double mean_c = interpolate(transport_.temperature_c(), mesh.cells[cell], cell_centre);
  const double flowing =
      std::exp(-interpolate(damage_, mesh.cells[cell], cell_centre) / tissue.stasis_damage);
  return {capacity_j_m3_k(tissue, mean_c), conductivity_w_m_k(tissue, mean_c),
          flowing * perfusion_factor(tissue, mean_c) * tissue.perfusion_kg_m3_s *
              blood_heat_capacity_j_kg_k};
}

void VesselHeat::advance(const TimeStep& step) {
  if (vessel_.wall) transport_.move_nodes(body_.mesh().nodes_m);
  if (!vessel_.is_heated()) return;
  std::vector<Vec2> relative = body_.mean_velocity_m_s();
  for (std::size_t node = 0; node < relative.size(); ++node)
    relative[node] -= body_.mesh_velocity_m_s()[node];
  Heating heating{.carrier_m_s = at_nodes(relative), .held = held_, .perfusate_c = vessel_.blood_c};
  for (std::size_t cell = 0; cell < transport_.mesh().cells.size(); ++cell)
    heating.media.push_back(medium_of(cell));
  const std::vector<double> before_c = transport_.temperature_c();
  transport_.advance(step, heating);
  if (vessel_.upwinds) require_bounded();
  injure(step.span_s, before_c);
}

void VesselHeat::require_bounded() const {
  constexpr double overshoot_share = 0.1;
  const auto [coldest, hottest] = std::ranges::minmax(held_, {}, &Heating::Held::temperature_c);
  const double slack_k = 1e-3 + overshoot_share * (hottest.temperature_c - coldest.temperature_c);
  const auto is_possible = [&](double temperature_c) {
    return temperature_c > coldest.temperature_c - slack_k &&
           temperature_c < hottest.temperature_c + slack_k;
  };
  if (!std::ranges::all_of(transport_.temperature_c(), is_possible))
    throw Unsolvable("the mesh is too coarse for its heat; raise the fineness, or slow the blood");
}

void VesselHeat::injure(double span_s, const std::vector<double>& before_c) {
  if (!vessel_.zone) return;
  for (std::size_t node = 0; node < damage_.size(); ++node) {
    const double mean_c = (before_c[node] + transport_.temperature_c()[node]) / 2;
    if (!is_solid_[node] || mean_c <= injury_above_c) continue;
    const double rate_per_s = std::exp(log_damage_rate(vessel_.zone->tissue.arrhenius, mean_c));
    damage_[node] = std::min(damage_[node] + span_s * rate_per_s, max_damage);
  }
}

double VesselHeat::living_mm() const {
  const std::vector<Vec2>& nodes_m = transport_.mesh().nodes_m;
  const auto level = [&](std::size_t place) {
    return static_cast<double>(heat_kill_level(static_cast<float>(damage_[section_[place]])));
  };
  std::size_t place = wall_in_section_;
  if (level(place) >= 0) return 0;
  while (place + 1 < section_.size() && level(place + 1) < 0) ++place;
  double edge_m = nodes_m[section_[place]].y;
  if (place + 1 < section_.size()) {
    edge_m = glm::mix(edge_m, nodes_m[section_[place + 1]].y,
                      level(place) / (level(place) - level(place + 1)));
  }
  return 1e3 * (edge_m - nodes_m[section_[wall_in_section_]].y);
}

void VesselHeat::describe(Reading& reading) const {
  const TriangleMesh& mesh = transport_.mesh();
  const std::vector<double>& temperature_c = transport_.temperature_c();
  const std::vector<Vec2> velocity = at_nodes(body_.mean_velocity_m_s());
  const auto over_outlet = [&](const std::function<double(double speed, double rise_k)>& value) {
    return integrate_across(
        mesh, mesh.columns - 1, mesh.rows - 1, [&](int from, int to, double share, const Vec2&) {
          return value(glm::mix(velocity[from].x, velocity[to].x, share),
                       glm::mix(temperature_c[from], temperature_c[to], share) - vessel_.blood_c);
        });
  };
  const double area_m2 = integrate_across(body_.mesh(), 0, body_.wall_row(),
                                          [](int, int, double, const Vec2&) { return 1; });
  reading.carried_k_m_s =
      over_outlet([](double speed, double rise_k) { return speed * rise_k; }) / area_m2;
  reading.outlet_c =
      vessel_.blood_c + over_outlet([](double speed, double rise_k) {
                          return std::abs(speed) * rise_k;
                        }) / over_outlet([](double speed, double) { return std::abs(speed); });
  reading.wall_c = temperature_c[section_[wall_in_section_]];
  if (vessel_.zone) reading.living_mm = living_mm();
}

void VesselHeat::describe(Frame& frame) const {
  frame.mesh = transport_.mesh();
  frame.temperature_c = transport_.temperature_c();
  frame.damage = damage_;
  frame.velocity_m_s = at_nodes(body_.velocity_m_s());
  const int rows = body_.mesh().rows;
  const auto blood_pa = [&](int node) {
    return body_.pressure_pa(node - std::max(node % rows - body_.wall_row(), 0));
  };
  for (const auto& [from, to, share] : places_)
    frame.pressure_pa.push_back(glm::mix(blood_pa(from), blood_pa(to), share));
  const double wall_m = frame.mesh.nodes_m[section_[wall_in_section_]].y;
  for (const int node : section_) {
    frame.profile.push_back({1e3 * (frame.mesh.nodes_m[node].y - wall_m), frame.temperature_c[node],
                             frame.velocity_m_s[node].x});
  }
}

}  // namespace ablate::flow
