#include "engine/flow/vessel_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ablate::flow {
namespace {

constexpr double longest_s = 3;
/// After that many of the longest steps, a flow that nothing drives has settled.
constexpr int settling_steps = 2;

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
  if (is_driven) long_steps_ = 0;
  if (is_driven || (vessel_.wall && long_steps_ <= settling_steps)) flow_.advance(time_s_, step);
  if (!is_driven && step.span_s >= longest_step_s()) ++long_steps_;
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

Summary VesselRun::summary() const {
  const Reading& last = trace_.back();
  Summary result{.pressure_drop_pa = last.pressure_drop_pa, .outlet_c = last.outlet_c};
  double speed_m_s = last.outlet_m_s;
  if (vessel_.pulses() && time_s_ > 0) {
    const double from_s = std::max(time_s_ - 1 / vessel_.pulse_hz, 0.0);
    double carried_k_m_s = 0;
    std::vector<double> drops_pa;
    result.pressure_drop_pa = speed_m_s = 0;
    for (std::size_t index = trace_.size() - 1; trace_[index].time_s > from_s + 1e-9; --index) {
      const Reading& each = trace_[index];
      const double share =
          (each.time_s - std::max(trace_[index - 1].time_s, from_s)) / (time_s_ - from_s);
      result.pressure_drop_pa += share * each.pressure_drop_pa;
      speed_m_s += share * each.outlet_m_s;
      carried_k_m_s += share * each.carried_k_m_s;
      drops_pa.push_back(each.pressure_drop_pa);
    }
    const auto [least_pa, most_pa] = std::ranges::minmax(drops_pa);
    result.pressure_swing_pa = (most_pa - least_pa) / 2;
    result.outlet_c = vessel_.blood_c + carried_k_m_s / speed_m_s;
    if (time_s_ * vessel_.pulse_hz < 2)
      result.warnings.emplace_back(
          "the run is under two beats long, so its start shows in the last");
  }
  if (const double wall_k = vessel_.wall_c.value_or(vessel_.blood_c) - vessel_.blood_c;
      wall_k != 0) {
    const double left = 1 - (result.outlet_c - vessel_.blood_c) / wall_k;
    const double depth_m =
        1e-3 * vessel_.radius_mm / (vessel_.geometry == Geometry::planar ? 1 : 2);
    // Blood that has all but reached the wall's temperature says nothing of the film.
    if (left > 1e-4 && vessel_.waist == 1) {
      result.film_w_m2_k = -std::log(left) * blood_medium.capacity_j_m3_k * speed_m_s * depth_m /
                           (1e-3 * vessel_.length_mm);
    }
  }
  if (flow_.is_clamp_stopped()) {
    result.warnings.push_back(
        fmt::format("the clamp stopped at a width of {:.2g} mm, which is as far as the mesh allows",
                    last.width_mm));
  }
  return result;
}

}  // namespace ablate::flow
