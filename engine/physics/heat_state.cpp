#include "engine/physics/heat_state.hpp"

#include <algorithm>
#include <cmath>

#include "engine/fields/sampling.hpp"

namespace ablate {
namespace {

/// Interpolates the enthalpy, which preserves latent heat. Enthalpy is only comparable within one
/// tissue, so a value from another tissue is converted through its temperature.
std::vector<float> resample_enthalpy(const std::vector<float>& enthalpy, const HeatModel& from,
                                     const HeatModel& to, std::span<const MeshPoint> locations) {
  const std::vector<float> temperature_c = temperatures_c(from, enthalpy);
  std::vector<float> result(locations.size());
  for_each_index(locations.size(), [&](std::size_t node) {
    const MeshPoint& location = locations[node];
    for (int corner = 0; corner < 4; ++corner) {
      const NodeId old = location.nodes[corner];
      if (location.weights[corner] == 0) continue;
      result[node] += location.weights[corner] *
                      (from.tissue[old] == to.tissue[node]
                           ? enthalpy[old]
                           : to.laws.enthalpy_at(to.tissue[node], temperature_c[old]));
    }
  });
  return result;
}

/// Corrects the heat that resampling lost or gained, in proportion to each node's change in
/// enthalpy since the start.
void restore_heat(std::vector<float>& enthalpy, const HeatModel& model, double target_j,
                  double start_c) {
  constexpr double largest_correction = 0.05;
  std::vector<float> change = HeatState::uniform(model, start_c).enthalpy;
  for (std::size_t node = 0; node < change.size(); ++node) {
    change[node] = std::abs(enthalpy[node] - change[node]);
  }
  for (const HeatModel::FixedTemperature& held : model.fixed) {
    enthalpy[held.node] = model.laws.enthalpy_at(model.tissue[held.node], held.temperature_c);
    change[held.node] = 0;
  }
  const double changed_j = stored_j(model, change);
  if (changed_j == 0) return;
  const auto correction = static_cast<float>(std::clamp(
      (target_j - stored_j(model, enthalpy)) / changed_j, -largest_correction, largest_correction));
  for (std::size_t node = 0; node < change.size(); ++node)
    enthalpy[node] += correction * change[node];
}

}  // namespace

HeatState HeatState::uniform(const HeatModel& model, double temperature_c) {
  std::vector<float> enthalpy(model.tissue.size());
  for_each_index(enthalpy.size(), [&](std::size_t node) {
    enthalpy[node] = model.laws.enthalpy_at(model.tissue[node], temperature_c);
  });
  return {enthalpy, std::vector<float>(enthalpy.size()), enthalpy};
}

std::vector<float> temperatures_c(const HeatModel& model, const std::vector<float>& enthalpy) {
  std::vector<float> result(enthalpy.size());
  for (std::size_t node = 0; node < result.size(); ++node) {
    result[node] =
        static_cast<float>(body_c) + model.laws.thermal_at(model.tissue[node], enthalpy[node])[0];
  }
  return result;
}

double stored_j(const HeatModel& model, const std::vector<float>& enthalpy) {
  return std::inner_product(enthalpy.begin(), enthalpy.end(), model.unit_j.begin(), 0.0);
}

HeatState resample(const HeatState& state, const HeatModel& from, const HeatModel& to,
                   std::span<const MeshPoint> locations) {
  HeatState result{resample_enthalpy(state.enthalpy, from, to, locations),
                   std::vector<float>(locations.size()),
                   resample_enthalpy(state.lowest_enthalpy, from, to, locations)};
  for_each_index(locations.size(), [&](std::size_t node) {
    result.damage[node] = sample_damage(state.damage, locations[node]);
  });
  return result;
}

HeatState carry_over(const HeatState& state, const HeatModel& from, const HeatModel& to,
                     std::span<const MeshPoint> locations, double start_c) {
  HeatState result = resample(state, from, to, locations);
  // Tissue that never changed has a slightly different volume on each mesh, and is left out.
  const double start_shift_j = stored_j(to, HeatState::uniform(to, start_c).enthalpy) -
                               stored_j(from, HeatState::uniform(from, start_c).enthalpy);
  restore_heat(result.enthalpy, to, stored_j(from, state.enthalpy) + start_shift_j, start_c);
  return result;
}

}  // namespace ablate
