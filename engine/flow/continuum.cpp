#include "engine/flow/continuum.hpp"

#include <algorithm>

namespace ablate::flow {
namespace {

/// Picard's iteration ends once it changes no velocity by more than this share of the greatest.
constexpr double steady_tolerance = 1e-5;
constexpr double step_tolerance = 1e-3;
constexpr int max_steady_iterations = 100;
constexpr int max_step_iterations = 20;

std::array<Vec2, 3> corners_of(const std::vector<Vec2>& field, const Cell& cell) {
  return {field[cell[0]], field[cell[1]], field[cell[2]]};
}

}  // namespace

Continuum::Continuum(TriangleMesh mesh, Solids solids)
    : mesh_(std::move(mesh)),
      rest_m_(mesh_.nodes_m),
      solids_(solids),
      wall_row_(static_cast<int>(std::ranges::count(mesh_.matter, Matter::blood)) /
                (2 * (mesh_.columns - 1))),
      unknowns_(3 * mesh_.size() + (has_solid() ? mesh_.columns : 0)),
      velocity_(mesh_.size()),
      mean_velocity_(mesh_.size()),
      mesh_velocity_(mesh_.size()),
      stress_pa_(mesh_.cells.size()) {}

double Continuum::shear_modulus_pa(std::size_t cell) const {
  if (mesh_.matter[cell] == Matter::blood) return 0;
  return mesh_.matter[cell] == Matter::wall ? solids_.wall_pa : solids_.tissue_pa;
}

std::array<int, 9> Continuum::unknowns_of(std::size_t cell) const {
  std::array<int, 9> indices{};
  for (int own = 0; own < 9; ++own) {
    const int node = mesh_.cells[cell][own / 3];
    const bool is_second_pressure =
        own % 3 == 2 && mesh_.matter[cell] != Matter::blood && node % mesh_.rows == wall_row_;
    indices[own] = is_second_pressure ? 3 * mesh_.size() + node / mesh_.rows : 3 * node + own % 3;
  }
  return indices;
}

void Continuum::impose(const TimeStep& step, const Conditions& conditions) {
  system_.reset(static_cast<int>(unknowns_.size()));
  for (const auto& [node, axis, m_s] : conditions.held)
    system_.hold(3 * node + axis, glm::mix(velocity_[node][axis], m_s, step.theta));
  if (conditions.openings.empty()) system_.hold(2, 0);
  if (step.span_s > 0) return;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    if (mesh_.matter[cell] == Matter::blood) continue;
    for (const int unknown : unknowns_of(cell)) system_.hold(unknown, 0);
  }
}

void Continuum::assemble(const TimeStep& step, const TriangleMesh& moved,
                         const std::vector<double>& before) {
  for (std::size_t index = 0; index < moved.cells.size(); ++index) {
    if (step.span_s == 0 && moved.matter[index] != Matter::blood) continue;
    const Cell& cell = moved.cells[index];
    const std::array<int, 9> unknowns = unknowns_of(index);
    CellState state{.shear_modulus_pa = shear_modulus_pa(index),
                    .velocity_m_s = corners_of(velocity_, cell),
                    .pressure_pa = {before[unknowns[2]], before[unknowns[5]], before[unknowns[8]]},
                    .stress_pa = stress_pa_[index]};
    for (int corner = 0; corner < 3; ++corner)
      state.carrier_m_s[corner] = mean_velocity_[cell[corner]] - mesh_velocity_[cell[corner]];
    const Element element(moved.geometry, moved.nodes_m, cell);
    if (element.area_m2 <= 0) throw Unsolvable(wall_too_soft);
    const CellEquations equations = momentum_equations(element, state, step);
    for (int row = 0; row < 9; ++row) {
      system_.add_load(unknowns[row], equations.load[row]);
      for (int column = 0; column < 9; ++column)
        system_.add(unknowns[row], unknowns[column], equations.matrix[row][column]);
    }
  }
}

void Continuum::press(const TriangleMesh& moved, const Conditions::Opening& opening) {
  const double inward_pa = opening.column == 0 ? opening.pressure_pa : -opening.pressure_pa;
  for (int row = 0; row <= wall_row_; ++row) {
    const int node = moved.node(opening.column, row);
    const auto shape = [&](int from, int to, double share, const Vec2& /*normal*/) {
      return (from == node ? 1 - share : 0) + (to == node ? share : 0);
    };
    system_.add_load(3 * node,
                     inward_pa * integrate_across(moved, opening.column, wall_row_, shape));
  }
}

double Continuum::take_velocities() {
  constexpr double stillness_m_s = 1e-6;
  double change = 0;
  double fastest = stillness_m_s;
  for (std::size_t node = 0; node < mean_velocity_.size(); ++node) {
    const Vec2 solved(unknowns_[3 * node], unknowns_[3 * node + 1]);
    change = std::max(change, glm::distance(solved, mean_velocity_[node]));
    fastest = std::max(fastest, glm::length(solved));
    mean_velocity_[node] = solved;
  }
  return change / fastest;
}

/// In the blood, each component of the mesh's velocity solves Laplace's equation on the mesh at
/// rest. The coupling across the vessel is much the stronger, so that a squeeze is shared evenly by
/// the rows.
void Continuum::follow_solids() {
  constexpr Vec2 coupling{1, 100};
  for (int axis = 0; axis < 2; ++axis) {
    LinearSystem& system = smoothing_.at(axis);
    system.reset(mesh_.size());
    std::vector<double> component(mesh_.size());
    for (int node = 0; node < mesh_.size(); ++node) {
      const int column = node / mesh_.rows;
      const int row = node % mesh_.rows;
      component[node] = mesh_velocity_[node][axis];
      if (column == 0 || column + 1 == mesh_.columns || (row == 0 && axis == 1))
        system.hold(node, 0);
      if (row >= wall_row_) system.hold(node, mean_velocity_[node][axis]);
    }
    for (std::size_t index = 0; index < mesh_.cells.size(); ++index) {
      if (mesh_.matter[index] != Matter::blood) continue;
      const Cell& cell = mesh_.cells[index];
      const Element element(Geometry::planar, rest_m_, cell);
      for (int pair = 0; pair < 9; ++pair) {
        system.add(cell[pair / 3], cell[pair % 3],
                   element.area_m2 * glm::dot(element.gradients[pair / 3],
                                              coupling * element.gradients[pair % 3]));
      }
    }
    system.solve(component);
    for (int node = 0; node < mesh_.size(); ++node) mesh_velocity_[node][axis] = component[node];
  }
}

void Continuum::conclude(const TimeStep& step, const TriangleMesh& moved) {
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    if (mesh_.matter[cell] == Matter::blood) continue;
    stress_pa_[cell] += 2 * shear_modulus_pa(cell) * step.span_s *
                        strain_rate_per_s(Element(moved.geometry, moved.nodes_m, moved.cells[cell]),
                                          corners_of(mean_velocity_, moved.cells[cell]));
  }
  for (int node = 0; node < mesh_.size(); ++node) {
    velocity_[node] += (mean_velocity_[node] - velocity_[node]) / step.theta;
    mesh_.nodes_m[node] += step.span_s * mesh_velocity_[node];
  }
}

void Continuum::advance(const TimeStep& step, const Conditions& conditions) {
  const bool is_steady = step.span_s == 0;
  const std::vector<double> before = unknowns_;
  TriangleMesh moved = mesh_;
  if (is_steady) {
    mean_velocity_ = velocity_;
    std::ranges::fill(mesh_velocity_, Vec2(0));
  }
  const int max_iterations = is_steady ? max_steady_iterations : max_step_iterations;
  for (int iteration = 0; iteration < max_iterations; ++iteration) {
    for (int node = 0; node < mesh_.size(); ++node)
      moved.nodes_m[node] = mesh_.nodes_m[node] + step.theta * step.span_s * mesh_velocity_[node];
    impose(step, conditions);
    assemble(step, moved, before);
    for (const Conditions::Opening& opening : conditions.openings) press(moved, opening);
    system_.solve(unknowns_);
    const double change = take_velocities();
    if (has_solid() && !is_steady) follow_solids();
    if (change < (is_steady ? steady_tolerance : step_tolerance)) return conclude(step, moved);
  }
  if (has_solid() && !is_steady) throw Unsolvable(wall_too_soft);
  throw Unsolvable(
      "the flow does not settle, and is probably not laminar; slow it, or narrow the vessel less");
}

double Continuum::volume_m3(Matter matter) const {
  double sum = 0;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    if (mesh_.matter[cell] == matter)
      sum += Element(mesh_.geometry, mesh_.nodes_m, mesh_.cells[cell]).volume_m3();
  }
  return sum;
}

double Continuum::least_area_share() const {
  double least = 1;
  for (const Cell& cell : mesh_.cells) {
    least = std::min(least, Element(Geometry::planar, mesh_.nodes_m, cell).area_m2 /
                                Element(Geometry::planar, rest_m_, cell).area_m2);
  }
  return least;
}

}  // namespace ablate::flow
