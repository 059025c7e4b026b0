#include "engine/flow/vessel_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace ablate::flow {
namespace {

constexpr double longest_s = 3;
/// A flow that nothing drives is kept as it is once its wall has rested for that many steps.
constexpr int settling_steps = 3;

}  // namespace

VesselRun::VesselRun(FlowCase vessel)
    : vessel_(std::move(vessel)), flow_(vessel_), heat_(vessel_, flow_.body()) {
  const double warm_s = vessel_.zone ? vessel_.zone->warm_s : 0;
  const auto steps = static_cast<int>(std::ceil(warm_s / (2 * longest_s)));
  for (int step = 0; step < steps; ++step) heat_.advance({warm_s / steps, 1});
  last_step_ = {longest_step_s(), 1};
  take_reading();
}

double VesselRun::longest_step_s() const {
  return std::min(vessel_.duration_s / 100, longest_s);
}

/// Crank-Nicolson never forgets a jolt, so a spell of short steps begins with backward Euler. With
/// an elastic wall theta is a little above 1/2, which stills the ringing that no step resolves.
TimeStep VesselRun::next_step() const {
  constexpr int damping_steps = 3;
  constexpr int steps_per_squeeze = 36;
  constexpr double growth = 1.35;
  const double theta = short_steps_ < damping_steps ? 1 : (vessel_.wall ? 0.55 : 0.5);
  if (vessel_.pulses()) {
    const double beats = vessel_.duration_s * vessel_.pulse_hz;
    return {vessel_.duration_s / std::ceil(beats * steps_per_beat - 1e-6), theta};
  }
  double until_s = vessel_.duration_s;
  if (vessel_.clamp && flow_.is_squeezing(time_s_))
    return {std::min(vessel_.clamp->span_s / steps_per_squeeze, until_s - time_s_), theta};
  if (vessel_.clamp && !flow_.is_clamped(time_s_)) until_s = std::min(until_s, vessel_.clamp->at_s);
  const double span_s = std::min(growth * last_step_.span_s, longest_step_s());
  // The last two steps share what is left, so that neither is a sliver.
  const double left_s = until_s - time_s_;
  return {left_s <= span_s + 1e-9 ? left_s : std::min(span_s, left_s / 2), 1};
}

void VesselRun::advance() {
  const TimeStep step = next_step();
  const bool is_driven = vessel_.pulses() || flow_.is_squeezing(time_s_);
  short_steps_ = is_driven ? short_steps_ + 1 : 0;
  if (is_driven || (vessel_.wall && resting_steps_ < settling_steps)) flow_.advance(time_s_, step);
  resting_steps_ = !is_driven && flow_.is_wall_at_rest() ? resting_steps_ + 1 : 0;
  heat_.advance(step);
  time_s_ += step.span_s;
  last_step_ = step;
  take_reading();
}

void VesselRun::take_reading() {
  Reading& reading = trace_.emplace_back();
  reading.time_s = time_s_;
  reading.inlet_m_s = flow_.speed_m_s(0);
  reading.outlet_m_s = flow_.speed_m_s(flow_.body().mesh().columns - 1);
  reading.pressure_drop_pa = flow_.pressure_drop_pa();
  reading.width_mm =
      2e3 * (vessel_.clamp ? flow_.least_radius_m() : flow_.radius_m(heat_.middle_column()));
  heat_.describe(reading);
}

Frame VesselRun::frame() const {
  Frame frame{.reading = trace_.back(),
              .streamlines_m = flow_.streamlines_m(),
              .jaw_m = flow_.jaw_m(time_s_)};
  heat_.describe(frame);
  const TriangleMesh& mesh = flow_.body().mesh();
  for (const int row : {flow_.body().wall_row(), flow_.body().wall_row() + wall_layers}) {
    if (row >= mesh.rows) break;
    std::vector<Vec2>& face = frame.walls_m.emplace_back();
    for (int column = 0; column < mesh.columns; ++column)
      face.push_back(mesh.nodes_m[mesh.node(column, row)]);
  }
  return frame;
}

double VesselRun::mean_of(double Reading::* member, double span_s, double ago_s) const {
  const double to_s = time_s_ - ago_s;
  const double from_s = std::max(to_s - span_s, 0.0);
  double sum = 0;
  for (std::size_t index = 1; index < trace_.size(); ++index) {
    const double within_s =
        std::min(trace_[index].time_s, to_s) - std::max(trace_[index - 1].time_s, from_s);
    sum += std::max(within_s, 0.0) * trace_[index].*member;
  }
  return to_s > from_s ? sum / (to_s - from_s) : trace_.front().*member;
}

/// The outlet tells of the film only once the blood stores no more heat, and only while it is still
/// short of the wall's temperature.
void VesselRun::add_film(double speed_m_s, Summary& summary) const {
  const double wall_k = vessel_.wall_c.value_or(vessel_.blood_c) - vessel_.blood_c;
  if (wall_k == 0 || vessel_.waist != 1 || vessel_.clamp) return;
  const double span_s = vessel_.pulses() ? 1 / vessel_.pulse_hz : time_s_ / 5;
  const double earlier =
      mean_of(&Reading::carried_k_m_s, span_s, span_s) / mean_of(&Reading::carried_k_m_s, span_s);
  const double left = 1 - (summary.outlet_c - vessel_.blood_c) / wall_k;
  if (std::abs(earlier - 1) > 0.005) {
    summary.warnings.emplace_back(
        "the blood is still warming, so no film is given; run for longer");
  } else if (left < 1e-4) {
    summary.warnings.emplace_back(
        "the blood leaves at the wall's temperature, so no film is given");
  } else {
    const double depth_m =
        1e-3 * vessel_.radius_mm / (vessel_.geometry == Geometry::planar ? 1 : 2);
    summary.film_w_m2_k = -std::log(left) * blood_medium.capacity_j_m3_k * speed_m_s * depth_m /
                          (1e-3 * vessel_.length_mm);
  }
}

Summary VesselRun::summary() const {
  const Reading& last = trace_.back();
  Summary result{.pressure_drop_pa = last.pressure_drop_pa, .outlet_c = last.outlet_c};
  double speed_m_s = last.outlet_m_s;
  if (vessel_.pulses()) {
    const double beat_s = 1 / vessel_.pulse_hz;
    speed_m_s = mean_of(&Reading::outlet_m_s, beat_s);
    result.pressure_drop_pa = mean_of(&Reading::pressure_drop_pa, beat_s);
    result.outlet_c = vessel_.blood_c + mean_of(&Reading::carried_k_m_s, beat_s) / speed_m_s;
    const auto first = std::ranges::upper_bound(trace_, time_s_ - beat_s, {}, &Reading::time_s);
    const auto [least, most] =
        std::ranges::minmax(std::span(first, trace_.end()), {}, &Reading::pressure_drop_pa);
    result.pressure_swing_pa = (most.pressure_drop_pa - least.pressure_drop_pa) / 2;
    if (time_s_ < 2 * beat_s)
      result.warnings.emplace_back(
          "the run is under two beats long, so its start shows in the last");
  } else if (!flow_.is_wall_at_rest()) {
    result.warnings.emplace_back(
        "the wall is still moving, so less or more blood leaves than enters");
  }
  add_film(speed_m_s, result);
  if (flow_.is_clamp_stopped()) {
    result.warnings.push_back(
        fmt::format("the clamp stopped at a width of {:.2g} mm, which is as far as the mesh allows",
                    last.width_mm));
  }
  return result;
}

}  // namespace ablate::flow
