#include "engine/flow/vessel_flow.hpp"

#include <algorithm>
#include <numbers>

#include "engine/flow/inlet_profile.hpp"
#include "engine/flow/vessel_mesh.hpp"

namespace ablate::flow {
namespace {

/// G = E / 3, since nothing here can be compressed.
Solids solids_of(const FlowCase& vessel) {
  return {vessel.wall ? 1e3 * vessel.wall->young_kpa / 3 : 0,
          vessel.zone ? 1e3 * vessel.zone->tissue.young_kpa / 3 : 0};
}

}  // namespace

VesselFlow::VesselFlow(const FlowCase& vessel)
    : vessel_(vessel),
      body_(fitted_mesh(vessel), solids_of(vessel)),
      steady_profile_(developed_profile(body_.mesh(), body_.wall_row(), 0)),
      pulsing_profile_(developed_profile(body_.mesh(), body_.wall_row(), vessel.pulse_hz)) {
  settle();
  if (!vessel.clamp) return;
  inlet_pa_ = pressure_drop_pa();
  const TriangleMesh& mesh = body_.mesh();
  const double length_m = 1e-3 * vessel.length_mm;
  const double reach_m = std::clamp(1.8e-3 * vessel.radius_mm, 0.08 * length_m, 0.16 * length_m);
  for (int column = 0; column < mesh.columns; ++column) {
    const int node = mesh.node(column, body_.wall_row() + wall_layers);
    const double off = (mesh.nodes_m[node].x - FlowCase::clamp_along * length_m) / reach_m;
    if (std::abs(off) < 1) jaw_.push_back({node, std::pow(1 - off * off, 2)});
  }
}

void VesselFlow::settle() {
  constexpr double backflow_share = 0.02;
  body_.advance(steady_state, conditions(0, steady_state));
  const TriangleMesh& mesh = body_.mesh();
  for (int row = 0; row < body_.wall_row(); ++row) {
    if (body_.velocity_m_s()[mesh.node(mesh.columns - 1, row)].x <
        -backflow_share * vessel_.speed_m_s)
      throw Unsolvable("an eddy reaches the outlet; lengthen the vessel, or slow its blood");
  }
}

Conditions VesselFlow::conditions(double time_s, const TimeStep& step) const {
  const TriangleMesh& mesh = body_.mesh();
  const int outlet = mesh.columns - 1;
  const double angle_per_s = 2 * std::numbers::pi * vessel_.pulse_hz;
  const std::complex<double> pulse =
      step.span_s > 0 ? std::polar(vessel_.pulse_share, angle_per_s * (time_s + step.span_s)) : 0;
  Conditions result;
  result.openings.push_back(
      {outlet, vessel_.pulse_pa * std::sin(angle_per_s * (time_s + step.theta * step.span_s))});
  if (inlet_pa_) result.openings.push_back({0, *inlet_pa_});
  for (int node = 0; node < mesh.size(); ++node) {
    const int column = node / mesh.rows;
    const int row = node % mesh.rows;
    const bool is_end = column == 0 || column == outlet;
    if (row >= body_.wall_row() && (is_end || !vessel_.wall)) {
      result.hold(node, {});
    } else if (column == 0 && !inlet_pa_) {
      const double profile = steady_profile_[row].real() + (pulse * pulsing_profile_[row]).imag();
      result.hold(node, {vessel_.speed_m_s * profile, 0});
    } else if (is_end || row == 0) {
      result.held.push_back({node, 1, 0});
    }
  }
  add_jaws(time_s, result);
  return result;
}

void VesselFlow::add_jaws(double time_s, Conditions& conditions) const {
  if (!vessel_.clamp || !is_clamped(time_s)) return;
  // The wall thickens as it is squeezed, so the jaws slow down for the lumen to close evenly.
  const double outer_m = body_.mesh().nodes_m[jaw_[jaw_.size() / 2].node].y;
  const double gearing =
      girth_m(vessel_.geometry, least_radius_m()) / girth_m(vessel_.geometry, outer_m);
  const double inward_m_s =
      gearing * 1e-3 * vessel_.radius_mm * vessel_.clamp->closes / vessel_.clamp->span_s;
  for (const auto& [node, share] : jaw_) conditions.hold(node, {0, -share * inward_m_s});
}

bool VesselFlow::is_clamped(double time_s) const {
  return vessel_.clamp && !jaw_.empty() && time_s > vessel_.clamp->at_s - 1e-9;
}

std::vector<Vec2> VesselFlow::jaw_m(double time_s) const {
  std::vector<Vec2> face;
  if (!is_clamped(time_s)) return face;
  for (const JawNode& each : jaw_) face.push_back(body_.mesh().nodes_m[each.node]);
  return face;
}

void VesselFlow::advance(double time_s, const TimeStep& step) {
  if (is_closed_) return;
  if (!is_clamped(time_s)) {
    body_.advance(step, conditions(time_s, step));
    return require_modest_stretch();
  }
  is_clamp_stopped_ = !squeeze(time_s, step);
  const double goal_m =
      1e-3 * vessel_.radius_mm * (1 - vessel_.clamp.value_or(FlowCase::Clamp()).closes);
  is_closed_ = is_clamp_stopped_ || least_radius_m() <= goal_m;
  // From now on the wall keeps its shape, and the flow through it is steady.
  if (is_closed_) settle();
}

void VesselFlow::require_modest_stretch() const {
  constexpr double most_stretch = 0.3;
  for (int column = 0; column < body_.mesh().columns; ++column) {
    const double along = 1e3 * body_.mesh().nodes_m[body_.mesh().node(column, body_.wall_row())].x /
                         vessel_.length_mm;
    if (std::abs(radius_m(column) / vessel_.radius_m_at(along) - 1) > most_stretch)
      throw Unsolvable(wall_too_soft);
  }
}

/// A wall that moved so along the whole vessel would take up a few thousandths of the flow.
bool VesselFlow::is_wall_at_rest() const {
  const double still_m_s = 1e-3 * vessel_.speed_m_s * vessel_.radius_mm / vessel_.length_mm;
  return std::ranges::all_of(body_.mesh_velocity_m_s(),
                             [&](const Vec2& each) { return glm::length(each) < still_m_s; });
}

bool VesselFlow::squeeze(double time_s, const TimeStep& step) {
  constexpr double least_area_share = 0.05;
  try {
    body_.advance(step, conditions(time_s, step));
  } catch (const Unsolvable&) {
    return false;
  }
  return body_.least_area_share() > least_area_share;
}

double VesselFlow::area_m2(int column) const {
  return integrate_across(body_.mesh(), column, body_.wall_row(),
                          [](int, int, double, const Vec2&) { return 1; });
}

double VesselFlow::mean_pressure_pa(int column) const {
  return integrate_across(body_.mesh(), column, body_.wall_row(),
                          [&](int from, int to, double share, const Vec2& /*normal*/) {
                            return glm::mix(body_.pressure_pa(from), body_.pressure_pa(to), share);
                          }) /
         area_m2(column);
}

double VesselFlow::pressure_drop_pa() const {
  return mean_pressure_pa(0) - mean_pressure_pa(body_.mesh().columns - 1);
}

double VesselFlow::speed_m_s(int column) const {
  return flow_m3_s(body_.mesh(), body_.velocity_m_s(), column, body_.wall_row()) / area_m2(0);
}

double VesselFlow::radius_m(int column) const {
  return body_.mesh().nodes_m[body_.mesh().node(column, body_.wall_row())].y;
}

double VesselFlow::least_radius_m() const {
  const int last = body_.mesh().columns / 3;  // The clamp is in the first third.
  double least = radius_m(0);
  for (int column = 1; column < last; ++column) least = std::min(least, radius_m(column));
  return least;
}

std::vector<Segment> VesselFlow::streamlines_m() const {
  constexpr int lines = 6;
  const TriangleMesh& mesh = body_.mesh();
  const int power = mesh.geometry == Geometry::axisymmetric ? 2 : 1;
  const double mean_m3_s = vessel_.speed_m_s * area_m2(0);
  std::vector<double> stream(mesh.size());
  for (int column = 0; column < mesh.columns; ++column) {
    // Behind a closed clamp so little flows that the error between sections would bend the lines.
    const double unit_m3_s = mean_m3_s * (is_closed_ ? speed_m_s(column) / speed_m_s(0) : 1);
    for (int row = 1; row <= body_.wall_row(); ++row)
      stream[mesh.node(column, row)] =
          flow_m3_s(mesh, body_.velocity_m_s(), column, row) / unit_m3_s;
  }
  std::vector<Segment> result;
  const auto add = [&](const std::vector<double>& field, double level) {
    const std::vector<Segment> line = contour(mesh, Matter::blood, field, level);
    result.insert(result.end(), line.begin(), line.end());
  };
  // Each line bounds a fixed flow, so that the lines thin out as the blood slows.
  for (int line = 0; line < 2 * lines; ++line)
    add(stream, 0.9 * std::pow((line + 0.5) / (lines - 0.5), power));
  // In an eddy, more flows nearer to the axis than flows in all.
  std::vector<double> excess(mesh.size());
  for (int node = 0; node < mesh.size(); ++node)
    excess[node] = stream[node] - stream[mesh.node(node / mesh.rows, body_.wall_row())];
  if (!vessel_.pulses()) {
    for (const double level : {0.002, 0.015, 0.05}) add(excess, level);
  }
  return result;
}

}  // namespace ablate::flow
