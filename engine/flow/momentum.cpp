#include "engine/flow/momentum.hpp"

#include <algorithm>
#include <cmath>

namespace ablate::flow {
namespace {

constexpr double density = blood_density_kg_m3;  // Wall and liver are as dense, within 3 %.
constexpr int pressure = 2;

double contract(const Tensor& one, const Tensor& other) {
  return glm::dot(one, other) + one.w * other.w;
}

Vec2 at_point(const std::array<Vec2, 3>& corners, const glm::dvec3& shape) {
  return shape[0] * corners[0] + shape[1] * corners[1] + shape[2] * corners[2];
}

/// Returns the strain rate of a unit velocity of one corner along one axis.
Tensor unit_strain(const Element& element, const Element::Point& point, int corner, int axis) {
  const Vec2& slope = element.gradients[corner];
  if (axis == 0) return {slope.x, 0, 0, slope.y / 2};
  return {0, slope.y, point.shape[corner] * point.curvature_per_m, slope.x / 2};
}

/// The weights of the squared residuals of momentum and of mass.
struct Stabilisation {
  double tau_s = 0;
  double bulk_pa_s = 0;
};

/// tau blends the times of a step, of crossing the cell and of diffusing across it. The metric G
/// is 4 / h^2 in each direction, so long thin cells are treated as such.
Stabilisation least_squares(const Element& element, const CellState& state, const TimeStep& step) {
  glm::dmat2 metric(0);
  for (const Vec2& slope : element.gradients) metric += 2.0 * glm::outerProduct(slope, slope);
  const Vec2 carrier = at_point(state.carrier_m_s, cell_centre);
  const double diffusion = 3 * blood_viscosity_pa_s / density;
  const double tau_s =
      1 / std::sqrt(step.rate_per_s() * step.rate_per_s() + glm::dot(carrier, metric * carrier) +
                    diffusion * diffusion *
                        (glm::dot(metric[0], metric[0]) + glm::dot(metric[1], metric[1])));
  return {tau_s, density / (tau_s * (metric[0][0] + metric[1][1]))};
}

/// Adds the terms of one point of the quadrature. The test functions of momentum are
/// v + tau (a . grad v + grad q / rho), and the viscous part of the residual vanishes in a linear
/// cell.
void add_point(const Element& element, const Element::Point& point, const CellState& state,
               const TimeStep& step, const Stabilisation& weights, CellEquations& equations) {
  const double viscosity_pa_s = state.shear_modulus_pa > 0
                                    ? state.shear_modulus_pa * step.theta * step.span_s
                                    : blood_viscosity_pa_s;
  const Vec2 carrier = at_point(state.carrier_m_s, point.shape);
  const Vec2 inertia = density * step.rate_per_s() * at_point(state.velocity_m_s, point.shape);

  // For each unknown: its share of the residual, its test function, its strain and its divergence.
  std::array<Vec2, 9> force{};
  std::array<Vec2, 9> test{};
  std::array<Tensor, 9> strain{};
  std::array<double, 9> divergence{};
  std::array<double, 9> pressure_shape{};
  std::array<Vec2, 9> velocity_shape{};
  for (int corner = 0; corner < 3; ++corner) {
    const double along = glm::dot(carrier, element.gradients[corner]);
    for (int axis = 0; axis < 2; ++axis) {
      const int own = 3 * corner + axis;
      force[own][axis] = density * (step.rate_per_s() * point.shape[corner] + along);
      test[own][axis] = weights.tau_s * along;
      velocity_shape[own][axis] = point.shape[corner];
      strain[own] = unit_strain(element, point, corner, axis);
      divergence[own] = strain[own].x + strain[own].y + strain[own].z;
    }
    force[3 * corner + pressure] = element.gradients[corner];
    test[3 * corner + pressure] = weights.tau_s / density * element.gradients[corner];
    pressure_shape[3 * corner + pressure] = point.shape[corner];
  }
  for (int row = 0; row < 9; ++row) {
    const Vec2 whole_test = velocity_shape[row] + test[row];
    for (int column = 0; column < 9; ++column) {
      const double term =
          column % 3 == pressure
              ? glm::dot(test[row], force[column]) - divergence[row] * pressure_shape[column]
              : glm::dot(whole_test, force[column]) +
                    2 * viscosity_pa_s * contract(strain[row], strain[column]) +
                    (pressure_shape[row] + weights.bulk_pa_s * divergence[row]) *
                        divergence[column];
      equations.matrix[row][column] += point.volume_m3 * term;
    }
    equations.load[row] +=
        point.volume_m3 * (glm::dot(whole_test, inertia) - contract(strain[row], state.stress_pa));
  }
}

/// A solid is stabilised by the gradient of the change in its pressure. That of the pressure itself
/// would let it creep under a steady load.
void stabilise_solid(const Element& element, const CellState& state, const TimeStep& step,
                     CellEquations& equations) {
  double steepest = 0;
  for (const Vec2& slope : element.gradients) steepest = std::max(steepest, glm::dot(slope, slope));
  const double weight =
      element.volume_m3() / (12 * steepest * state.shear_modulus_pa * step.span_s);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      const double term = weight * glm::dot(element.gradients[row], element.gradients[column]);
      equations.matrix[3 * row + pressure][3 * column + pressure] += term;
      equations.load[3 * row + pressure] += term * state.pressure_pa[column];
    }
  }
}

}  // namespace

CellEquations momentum_equations(const Element& element, const CellState& state,
                                 const TimeStep& step) {
  const bool is_solid = state.shear_modulus_pa > 0;
  const Stabilisation weights = is_solid ? Stabilisation() : least_squares(element, state, step);
  CellEquations equations;
  for (const Element::Point& point : element.points)
    add_point(element, point, state, step, weights, equations);
  if (is_solid) stabilise_solid(element, state, step, equations);
  return equations;
}

Tensor strain_rate_per_s(const Element& element, const std::array<Vec2, 3>& velocity_m_s) {
  Tensor sum(0);
  for (const Element::Point& point : element.points) {
    for (int corner = 0; corner < 3; ++corner) {
      for (int axis = 0; axis < 2; ++axis)
        sum += point.volume_m3 * velocity_m_s[corner][axis] *
               unit_strain(element, point, corner, axis);
    }
  }
  return sum / element.volume_m3();
}

}  // namespace ablate::flow
