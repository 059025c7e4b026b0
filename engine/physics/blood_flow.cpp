#include "engine/physics/blood_flow.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ablate {
namespace {

constexpr double longest_stretch_mm = 4;
constexpr double viscosity_pa_s = 3.5e-3;
constexpr double entrance_length_m = 0.03;
constexpr double closes_below_mm = 3;

double section_m2(const Rod& rod) {
  return std::numbers::pi * 1e-6 * rod.radius * rod.radius;
}

double length_m(const Rod& rod) {
  return 1e-3 * glm::distance(rod.from, rod.to);
}

/// Returns the hydraulic conductance, pi R^4 / (8 mu L).
double poiseuille(const Rod& rod) {
  return section_m2(rod) * 1e-6 * rod.radius * rod.radius / (8 * viscosity_pa_s * length_m(rod));
}

/// Returns (T_out - T_in) / (T_mean - T_in) for blood whose difference from the wall's temperature
/// decays by exp(-transfer_units) along the stretch.
double outlet_over_mean(double transfer_units) {
  if (transfer_units < 1e-4) return 2;
  const double warmed = -std::expm1(-transfer_units);
  return warmed / (1 - warmed / transfer_units);
}

}  // namespace

BloodFlow::BloodFlow(const Problem& problem) : problem_(&problem) {
  for (std::size_t tube = 0; tube < problem.vessels.size(); ++tube) {
    first_stretch_.push_back(stretches_.size());
    const auto& [from, to, radius] = problem.vessels[tube].rod;
    const int count = static_cast<int>(std::ceil(glm::distance(from, to) / longest_stretch_mm));
    const Vec3 step = (to - from) / static_cast<double>(count);
    for (int index = 0; index < count; ++index) {
      const Vec3 start = from + static_cast<double>(index) * step;
      stretches_.push_back({{start, start + step, radius}, tube, problem.blood_c});
    }
  }
  first_stretch_.push_back(stretches_.size());
  circulation_.closed.resize(problem.vessels.size());
  solve_flows();
}

void BloodFlow::clamp(bool on) {
  circulation_.clamped = on;
  solve_flows();
}

void BloodFlow::solve_flows() {
  const VesselTrees& tubes = problem_->vessels;
  // The conductance from a tube's far end to the leaves.
  std::vector<double> downstream(tubes.size());
  std::vector<double> conductance(tubes.size());
  std::vector<bool> has_children(tubes.size());
  for (std::size_t index = tubes.size(); index-- > 0;) {
    const Tube& tube = tubes[index];
    if (!circulation_.closed[index] && !circulation_.cuts_off(problem_->tissues[tube.tissue])) {
      const double own = poiseuille(tube.rod);
      conductance[index] = has_children[index] && !tube.traced_share
                               ? own * downstream[index] / (own + downstream[index])
                               : own;
    }
    if (tube.parent) {
      has_children[*tube.parent] = true;
      downstream[*tube.parent] += conductance[index];
    }
  }
  flow_m3_s_.assign(tubes.size(), 0);
  for (std::size_t index = 0; index < tubes.size(); ++index) {
    const Tube& tube = tubes[index];
    if (conductance[index] == 0) continue;
    if (!tube.parent) {
      flow_m3_s_[index] = tube.speed_m_s.value_or(0) * section_m2(tube.rod);
    } else if (tube.traced_share) {
      flow_m3_s_[index] = flow_m3_s_[*tube.parent] * *tube.traced_share;
    } else {
      flow_m3_s_[index] = flow_m3_s_[*tube.parent] * conductance[index] / downstream[*tube.parent];
    }
  }
  for (Stretch& stretch : stretches_) find_passage(stretch);
}

void BloodFlow::find_passage(Stretch& stretch) const {
  const Tissue& blood = problem_->tissues[problem_->vessels[stretch.tube].tissue];
  stretch.flow_w_k = capacity_j_m3_k(blood, body_c) * std::abs(flow_m3_s_[stretch.tube]);
  if (stretch.flow_w_k == 0) return;
  const double area_m2 = 2e-3 * std::numbers::pi * stretch.rod.radius * length_m(stretch.rod);
  stretch.outlet_over_mean =
      outlet_over_mean(film_w_m2_k(stretch.tube) * area_m2 / stretch.flow_w_k);
}

double BloodFlow::film_w_m2_k(std::size_t tube) const {
  const Tube& vessel = problem_->vessels[tube];
  if (vessel.film_w_m2_k) return *vessel.film_w_m2_k;
  const Tissue& blood = problem_->tissues[vessel.tissue];
  const double k = conductivity_w_m_k(blood, body_c);
  const double width_m = 2e-3 * vessel.rod.radius;
  const double speed_m_s = std::abs(flow_m3_s_[tube]) / section_m2(vessel.rod);
  const double graetz =
      capacity_j_m3_k(blood, body_c) * speed_m_s * width_m * width_m / (k * entrance_length_m);
  // Hausen's correlation for laminar flow with a thermal entrance length.
  const double nusselt = 3.66 + 0.0668 * graetz / (1 + 0.04 * std::pow(graetz, 2.0 / 3));
  return nusselt * k / width_m;
}

double BloodFlow::warm(Stretch& stretch, double inlet_c, double span_s, double gained_j,
                       const Wall& wall) {
  const double flow_w_k = stretch.flow_w_k;
  const double shape = stretch.outlet_over_mean;
  // The mesh's nodes hold the lumen's real heat capacity. This artificial capacity only keeps the
  // coupling stable.
  const double capacity_j_k = wall.conductance_w_k * span_s;
  const double swept_j_k = flow_w_k * shape * span_s;
  const double rise_k =
      (gained_j - swept_j_k * (stretch.temperature_c - inlet_c)) / (capacity_j_k + swept_j_k);
  stretch.temperature_c += rise_k;
  held_j_ += capacity_j_k * rise_k;
  const double outlet_c = inlet_c + shape * (stretch.temperature_c - inlet_c);
  carried_off_j_ += flow_w_k * (outlet_c - inlet_c) * span_s;
  return outlet_c;
}

bool BloodFlow::injure_wall(Stretch& stretch, double span_s, double gained_j,
                            const Wall& wall) const {
  if (2 * stretch.rod.radius >= closes_below_mm || wall.film_w_k == 0) return false;
  const double wall_c = stretch.temperature_c + gained_j / (span_s * wall.film_w_k);
  if (wall_c > injury_above_c) {
    const Tissue& liver = problem_->tissues[tissue_id(problem_->tissues, Role::liver)];
    stretch.wall_damage += span_s * std::exp(log_damage_rate(liver.arrhenius, wall_c));
  }
  return stretch.wall_damage >= destroyed_damage || wall_c <= lethal_cold_c;
}

void BloodFlow::advance(double span_s, std::span<const double> gained_j,
                        std::span<const Wall> walls) {
  const VesselTrees& tubes = problem_->vessels;
  const Circulation before = circulation_;
  const auto run_through = [&](std::size_t tube, double temperature_c) {
    const std::size_t first = first_stretch_[tube];
    const std::size_t count = first_stretch_[tube + 1] - first;
    for (std::size_t step = 0; step < count; ++step) {
      const std::size_t at = first + (flow_m3_s_[tube] > 0 ? step : count - 1 - step);
      if (injure_wall(stretches_[at], span_s, gained_j[at], walls[at])) {
        circulation_.closed[tube] = true;
      }
      temperature_c = warm(stretches_[at], temperature_c, span_s, gained_j[at], walls[at]);
    }
    return temperature_c;
  };

  std::vector<double> far_end_c(tubes.size(), problem_->blood_c);
  for (std::size_t tube = 0; tube < tubes.size(); ++tube) {
    if (flow_m3_s_[tube] <= 0) continue;
    const auto parent = tubes[tube].parent;
    far_end_c[tube] = run_through(tube, parent ? far_end_c[*parent] : problem_->blood_c);
  }
  for (std::size_t tube = tubes.size(); tube-- > 0;) {
    if (flow_m3_s_[tube] >= 0) continue;
    const double rise_k = run_through(tube, far_end_c[tube]) - problem_->blood_c;
    if (const auto parent = tubes[tube].parent) {
      far_end_c[*parent] += rise_k * flow_m3_s_[tube] / flow_m3_s_[*parent];
    }
  }
  if (circulation_ != before) solve_flows();
}

}  // namespace ablate
