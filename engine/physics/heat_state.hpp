#pragma once

#include "engine/physics/heat_model.hpp"

namespace ablate {

/// The heat solver's state, per node.
struct HeatState {
  std::vector<float> enthalpy;
  std::vector<float> damage;           ///< Omega.
  std::vector<float> lowest_enthalpy;  ///< Updated only if freezing is possible.

  [[nodiscard]] static HeatState uniform(const HeatModel& model, double temperature_c);
};

[[nodiscard]] std::vector<float> temperatures_c(const HeatModel& model,
                                                const std::vector<float>& enthalpy);

/// Returns the total heat above 37 °C.
[[nodiscard]] double stored_j(const HeatModel& model, const std::vector<float>& enthalpy);

/// Interpolates the state onto another model's mesh. `locations` locates each new node in the old
/// mesh.
[[nodiscard]] HeatState resample(const HeatState& state, const HeatModel& from, const HeatModel& to,
                                 std::span<const MeshPoint> locations);

/// Resamples the state, then rescales each node's change since the start by up to 5 % so that the
/// stored heat is conserved.
[[nodiscard]] HeatState carry_over(const HeatState& state, const HeatModel& from,
                                   const HeatModel& to, std::span<const MeshPoint> locations,
                                   double start_c);

}  // namespace ablate
