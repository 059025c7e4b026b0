#include <numbers>

#include "bench/proofs/specimens.hpp"
#include "engine/coupling/solvers.hpp"
#include "engine/energy/rf/current_solver.hpp"

namespace ablate::proof {
namespace {

constexpr double outer_mm = 20;
constexpr const char* ball = "anatomy.block_mm = [40, 40, 40]\n";

/// Maps each concentric shell of the cube onto a sphere.
Vec3 onto_ball(const Vec3& point) {
  return point == Vec3{} ? point : outer_mm * largest(glm::abs(point)) * glm::normalize(point);
}

/// Selects the coordinates that jitter must not change, so that nodes stay on the outer sphere and
/// on the sphere of half its radius.
bool is_on_a_sphere(const Vec3& point, int axis) {
  const double shell = largest(glm::abs(point));
  return std::abs(point[axis]) == shell && (shell == 1 || shell == 0.5);
}

}  // namespace

Errors spherical_electrode(Backend& backend, Resolution resolution, bool is_fitted) {
  const double inner_mm = is_fitted ? outer_mm / 2 : 0.43 * outer_mm;
  const Specimen specimen{resolution, onto_ball, is_on_a_sphere, [&](const Vec3& middle) {
                            return !is_fitted || largest(glm::abs(middle)) > 0.5;
                          }};
  const SharedDiscretisation grid =
      specimen.discretised(std::string(ball) + "mechanics.law = 'off'");
  const Problem& problem = grid->scenario->problem;
  const HeatArrays arrays(backend, *grid->heat);
  CurrentSolver solver(backend, *grid->mesh, CurrentModel(problem, *grid->mesh, grid->corners),
                       arrays, Deposit(backend, grid->mesh->nodes_mm.size()),
                       {.live = {{{}, {}, inner_mm * (1 + 1e-9)}}}, {});
  solver.settle(1e-5);

  std::vector<float> potential = solver.save().potential;
  for (std::size_t node = 0; node < potential.size(); ++node) {
    if (glm::length(grid->mesh->nodes_mm[node]) <= inner_mm * (1 + 1e-9)) potential[node] = 1;
  }
  const double span = 1 / inner_mm - 1 / outer_mm;
  const double exact_ohm =
      1e3 * span / (4 * std::numbers::pi * problem.tissues[problem.anatomy.fill].sigma_s_m);
  const auto exact = [&](const Vec3& at_mm) {
    return (1 / std::max(glm::length(at_mm), is_fitted ? 0 : inner_mm) - 1 / outer_mm) / span;
  };
  return {{"potential", relative_l2(*grid->mesh, potential, exact)},
          {"impedance", std::abs(solver.impedance_ohm() / exact_ohm - 1)}};
}

Errors hot_sphere(Backend& backend, Resolution resolution) {
  constexpr double width_mm = 9;
  const auto rise_k = [](double r) { return 20 * std::exp(-r * r / (width_mm * width_mm)); };
  // One third of the mean temperature rise within radius r.
  const auto mean_k = [&](double r) {
    const double u = r / width_mm;
    return (20 * std::sqrt(std::numbers::pi) / 4 * std::erf(u) - u * rise_k(r) / 2) / (u * u * u);
  };
  const SharedDiscretisation grid = Specimen{resolution, onto_ball, is_on_a_sphere}.discretised(
      std::string(ball) +
      "mechanics = { law = 'linear', shrinkage = false, relaxation = false }\n" + plain_liver());
  const Problem& problem = grid->scenario->problem;
  Solvers solvers(backend, {.host = {grid, grid->heat, BloodFlow(problem)},
                            .heat = {warmed(*grid->heat, [&](const Vec3& at_mm) {
                              return rise_k(glm::length(at_mm));
                            })}});
  solvers.settle_stress();
  const std::shared_ptr<const StressField> found = solvers.fields()->stress;

  const Tissue& liver = problem.tissues[problem.anatomy.fill];
  const double swelling_per_k = liver.expansion_per_k * (1 + liver.poisson) / (1 - liver.poisson);
  const auto displacement = [&](const MeshPoint& point, const Vec3& at_mm) {
    const Vec3 exact = swelling_per_k * (mean_k(glm::length(at_mm)) - mean_k(outer_mm)) * at_mm;
    return Comparison{glm::distance(Vec3(point.sample(found->displacement_mm)), exact),
                      glm::length(exact)};
  };
  const auto von_mises = [&](const MeshPoint& point, const Vec3& at_mm) {
    const double r = glm::length(at_mm);
    const double exact =
        1e3 * liver.young_kpa / (1 + liver.poisson) * swelling_per_k * (3 * mean_k(r) - rise_k(r));
    return Comparison{point.sample(found->stress_pa).von_mises() - exact, exact};
  };
  return {{"displacement", relative_l2(*grid->mesh, displacement)},
          {"von Mises stress", relative_l2(*grid->mesh, von_mises)}};
}

}  // namespace ablate::proof
