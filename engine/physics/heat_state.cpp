#include "engine/physics/heat_state.hpp"

#include <algorithm>
#include <cmath>

#include "engine/fields/sampling.hpp"

namespace ablate {
namespace {

/// Mixing enthalpy keeps latent heat, but only means something within one tissue.
std::vector<float> resample_enthalpy(const std::vector<float>& enthalpy, const HeatModel& from,
                                     const HeatModel& to, std::span<const MeshPoint> places) {
  const std::vector<float> temperature_c = temperatures_c(from, enthalpy);
  std::vector<float> result(places.size());
  for_each_index(places.size(), [&](std::size_t node) {
    const MeshPoint& place = places[node];
    for (int corner = 0; corner < 4; ++corner) {
      const NodeId old = place.nodes[corner];
      if (place.weights[corner] == 0) continue;
      result[node] +=
          place.weights[corner] * (from.tissue[old] == to.tissue[node]
                                       ? enthalpy[old]
                                       : to.laws.enthalpy_at(to.tissue[node], temperature_c[old]));
    }
  });
  return result;
}

/// Makes up for what resampling lost or gained, in proportion to how far each node has come.
void restore_heat(std::vector<float>& enthalpy, const HeatModel& model, double wanted_j,
                  double start_c) {
  constexpr double largest_correction = 0.05;
  std::vector<float> change = HeatState::uniform(model, start_c).enthalpy;
  for (std::size_t node = 0; node < change.size(); ++node) {
    change[node] = std::abs(enthalpy[node] - change[node]);
  }
  for (const HeatModel::Held& held : model.held) {
    enthalpy[held.node] = model.laws.enthalpy_at(model.tissue[held.node], held.temperature_c);
    change[held.node] = 0;
  }
  const double changed_j = stored_j(model, change);
  if (changed_j == 0) return;
  const auto share = static_cast<float>(std::clamp(
      (wanted_j - stored_j(model, enthalpy)) / changed_j, -largest_correction, largest_correction));
  for (std::size_t node = 0; node < change.size(); ++node) enthalpy[node] += share * change[node];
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
                   std::span<const MeshPoint> places) {
  HeatState result{resample_enthalpy(state.enthalpy, from, to, places),
                   std::vector<float>(places.size()),
                   resample_enthalpy(state.lowest_enthalpy, from, to, places)};
  for_each_index(places.size(), [&](std::size_t node) {
    result.damage[node] = sample_damage(state.damage, places[node]);
  });
  return result;
}

HeatState carry_over(const HeatState& state, const HeatModel& from, const HeatModel& to,
                     std::span<const MeshPoint> places, double start_c) {
  HeatState result = resample(state, from, to, places);
  // Tissue that never changed has a slightly different volume on each mesh, and is left out.
  const double start_shift_j = stored_j(to, HeatState::uniform(to, start_c).enthalpy) -
                               stored_j(from, HeatState::uniform(from, start_c).enthalpy);
  restore_heat(result.enthalpy, to, stored_j(from, state.enthalpy) + start_shift_j, start_c);
  return result;
}

}  // namespace ablate
