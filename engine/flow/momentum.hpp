#pragma once

#include "engine/flow/triangle_mesh.hpp"

namespace ablate::flow {

inline constexpr double blood_density_kg_m3 = 1050;
inline constexpr double blood_viscosity_pa_s = 3.5e-3;

/// A symmetric tensor as (xx, yy, hoop, xy).
using Tensor = glm::dvec4;

/// One step of the theta scheme. Its equations hold at the share `theta` of the way through it.
struct TimeStep {
  /// Returns 1 / (theta dt), or 0 for a steady state.
  [[nodiscard]] double rate_per_s() const { return span_s > 0 ? 1 / (theta * span_s) : 0; }

  double span_s = 0;
  double theta = 0.5;  ///< 0.5 is Crank-Nicolson, and 1 is backward Euler.
};

inline constexpr TimeStep steady_state{.span_s = 0, .theta = 1};

/// What a cell's equations depend on, besides its shape.
struct CellState {
  double shear_modulus_pa = 0;        ///< 0 in the blood.
  std::array<Vec2, 3> carrier_m_s{};  ///< The latest velocity, less the mesh's.
  /// These three are from the step's start.
  std::array<Vec2, 3> velocity_m_s{};
  glm::dvec3 pressure_pa{};
  Tensor stress_pa{};
};

/// The equations of one cell. Each corner has three unknowns in turn: u, v and p.
struct CellEquations {
  std::array<std::array<double, 9>, 9> matrix{};
  std::array<double, 9> load{};
};

/// Discretises rho (du/dt + (u - w) . grad u) = div(S - p I) and div u = 0 with linear u and p. In
/// the blood S = 2 mu eps(u), and in a solid dS/dt = 2 G eps(u).
[[nodiscard]] CellEquations momentum_equations(const Element& element, const CellState& state,
                                               const TimeStep& step);

/// Returns eps(u) at a cell's centre.
[[nodiscard]] Tensor strain_rate_per_s(const Element& element,
                                       const std::array<Vec2, 3>& velocity_m_s);

}  // namespace ablate::flow
