#pragma once

#include <span>

#include "engine/energy/microwave/antenna_grid.hpp"
#include "engine/energy/microwave/band_matrix.hpp"

namespace ablate {

/// Returns eps_r - j sigma / (omega eps_0) at 2.45 GHz of tissue that has been that hot. Both parts
/// fall as it dries. The sigmoids are Go-Smart's for liver, and serve for every tissue.
[[nodiscard]] Complex tissue_permittivity(double hottest_c);

/// Where the power goes that enters an antenna's port, as shares of it. The rest leaves the grid.
struct AntennaField {
  std::vector<double> absorbed;  ///< In each cell.
  double reflected = 0;          ///< |S11|^2.
};

/// Solves Maxwell's equations for u = r H_phi, by finite volumes:
///
///     d/dr(du/dr / (e r)) + d/dz(du/dz / (e r)) + k0^2 u / r = 0
///
/// `surroundings` has the relative permittivity e of each cell; those in the antenna are ignored.
[[nodiscard]] AntennaField solve_field(const AntennaGrid& grid,
                                       std::span<const Complex> surroundings);

}  // namespace ablate
