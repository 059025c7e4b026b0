#include "engine/flow/inlet_profile.hpp"

#include <numbers>

#include "engine/flow/momentum.hpp"

namespace ablate::flow {

/// Solves (i omega - nu Laplacian) u = 1 with linear elements, by Thomas' algorithm.
std::vector<std::complex<double>> developed_profile(const TriangleMesh& mesh, int wall_row,
                                                    double hz) {
  using Complex = std::complex<double>;
  const Complex inertia(0, 2 * std::numbers::pi * hz);
  std::vector<Complex> diagonal(wall_row + 1);
  std::vector<Complex> upper(wall_row);
  std::vector<double> areas(wall_row + 1);
  for (int row = 0; row < wall_row; ++row) {
    const double length_m = mesh.nodes_m[row + 1].y - mesh.nodes_m[row].y;
    const double inner = length_m * girth_m(mesh.geometry, mesh.nodes_m[row].y);
    const double outer = length_m * girth_m(mesh.geometry, mesh.nodes_m[row + 1].y);
    const double friction =
        blood_viscosity_pa_s / blood_density_kg_m3 * (inner + outer) / (2 * length_m * length_m);
    diagonal[row] += inertia * (3 * inner + outer) / 12.0 + friction;
    diagonal[row + 1] += inertia * (inner + 3 * outer) / 12.0 + friction;
    upper[row] = inertia * (inner + outer) / 12.0 - friction;
    areas[row] += (2 * inner + outer) / 6;
    areas[row + 1] += (inner + 2 * outer) / 6;
  }
  std::vector<Complex> profile(areas.begin(), areas.end());
  for (int row = 1; row < wall_row; ++row) {
    const Complex factor = upper[row - 1] / diagonal[row - 1];
    diagonal[row] -= factor * upper[row - 1];
    profile[row] -= factor * profile[row - 1];
  }
  profile[wall_row] = 0;
  Complex flow = 0;
  double area = areas[wall_row];
  for (int row = wall_row - 1; row >= 0; --row) {
    profile[row] = (profile[row] - upper[row] * profile[row + 1]) / diagonal[row];
    flow += areas[row] * profile[row];
    area += areas[row];
  }
  for (Complex& value : profile) value *= area / flow;
  return profile;
}

}  // namespace ablate::flow
