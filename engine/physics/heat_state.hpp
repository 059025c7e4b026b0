#pragma once

#include "engine/physics/heat_model.hpp"

namespace ablate {

/// All that the heat solver remembers, node by node.
struct HeatState {
  std::vector<float> enthalpy;
  std::vector<float> damage;           ///< Omega.
  std::vector<float> lowest_enthalpy;  ///< Kept up only where anything can freeze.

  [[nodiscard]] static HeatState uniform(const HeatModel& model, double temperature_c);
};

[[nodiscard]] std::vector<float> temperatures_c(const HeatModel& model,
                                                const std::vector<float>& enthalpy);

/// Heat above 37 °C.
[[nodiscard]] double stored_j(const HeatModel& model, const std::vector<float>& enthalpy);

/// The same state on another model's mesh, by interpolation alone. `places` gives each new node in
/// the old mesh.
[[nodiscard]] HeatState resample(const HeatState& state, const HeatModel& from, const HeatModel& to,
                                 std::span<const MeshPoint> places);

/// The same, with each node's change since the start then rescaled by up to 5 % so that the stored
/// heat is what it was.
[[nodiscard]] HeatState carry_over(const HeatState& state, const HeatModel& from,
                                   const HeatModel& to, std::span<const MeshPoint> places,
                                   double start_c);

}  // namespace ablate
