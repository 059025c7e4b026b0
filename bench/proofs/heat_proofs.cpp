#include <fmt/format.h>

#include <numbers>

#include "bench/proofs/specimens.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/physics/heat_solver.hpp"

namespace ablate::proof {
namespace {

constexpr double half_side_mm = 10;
constexpr const char* cube = "mechanics.law = 'off'\nanatomy.block_mm = [20, 20, 20]\n";
constexpr double perfusion_kg_m3_s = 10;
constexpr double wavenumber_per_mm = std::numbers::pi / half_side_mm;

Specimen cube_at(Resolution resolution) {
  return {resolution, [](const Vec3& point) { return half_side_mm * point; }};
}

double mode(const Vec3& at_mm) {
  const Vec3 wave = glm::cos(wavenumber_per_mm * at_mm);
  return wave.x * wave.y * wave.z;
}

struct Run {
  std::vector<float> rise_k;
  double seconds = 0;
};

Run run(Backend& backend, const Discretisation& grid, HeatState start, double step_s,
        double end_s) {
  const HeatArrays arrays(backend, *grid.heat);
  HeatSolver solver(backend, grid.scenario->problem, *grid.heat, arrays, {}, {}, {std::move(start)},
                    step_s);
  const Stopwatch watch;
  for (auto left = std::lround(end_s / step_s); left > 0; --left) {
    solver.enqueue_tick();
    backend.finish();
  }
  Run result{{}, watch.seconds()};
  result.rise_k = temperatures_c(*grid.heat, solver.state().enthalpy);
  for (float& value : result.rise_k) value -= body_c;
  return result;
}

}  // namespace

Errors pennes_mode(Backend& backend, Resolution resolution, const std::string& solver) {
  constexpr double end_s = 16;
  constexpr double amplitude_k = 10;
  const SharedDiscretisation grid =
      cube_at(resolution)
          .discretised(
              fmt::format("{}[solver]\n{}\n{}", cube, solver.empty() ? "theta = 0.5" : solver,
                          plain_liver(fmt::format("perfusion_kg_m3_s = {}\nmetabolic_w_m3 = 0",
                                                  perfusion_kg_m3_s))));
  const double rate_per_s = (3e6 * conductivity_w_m_k * wavenumber_per_mm * wavenumber_per_mm +
                             perfusion_kg_m3_s * blood_heat_capacity_j_kg_k) /
                            capacity_j_m3_k;
  const Run found =
      run(backend, *grid,
          warmed(*grid->heat, [](const Vec3& at_mm) { return amplitude_k * mode(at_mm); }),
          solver.empty() ? 0.5 : tick_s, end_s);
  const auto exact = [&](const Vec3& at_mm) {
    return amplitude_k * std::exp(-rate_per_s * end_s) * mode(at_mm);
  };
  return {{"temperature", relative_l2(*grid->mesh, found.rise_k, exact)},
          {"seconds", found.seconds}};
}

Errors time_steps(Backend& backend, double theta, double step_s, bool is_varying) {
  constexpr double end_s = 32;
  const auto result = [&](double run_theta, double run_step_s) {
    const SharedDiscretisation grid = cube_at({8}).discretised(fmt::format(
        "{}solver.theta = {}\n{}", cube, run_theta,
        is_varying ? "tissue.liver = { thermal = 'hills', arrhenius = 'off' }" : plain_liver()));
    return std::pair(
        grid->mesh,
        run(backend, *grid, warmed(*grid->heat, [](const Vec3& at_mm) { return 20 * mode(at_mm); }),
            run_step_s, end_s)
            .rise_k);
  };
  const auto found = result(theta, step_s);
  const std::vector<float> exact = result(0.5, 0.125).second;
  return {{"temperature", relative_l2(*found.first, [&](const MeshPoint& point, const Vec3&) {
             return Comparison{point.sample(found.second) - point.sample(exact),
                               point.sample(exact)};
           })}};
}

Errors two_layer_bar(Backend& backend, Resolution resolution) {
  constexpr double heating_w_m3 = 5e4;
  constexpr double other_w_m_k = 0.2;
  Specimen specimen = cube_at(resolution);
  specimen.keeps = [](const Vec3& point, int axis) {
    return std::abs(point[axis]) == 1 || (axis == 0 && point.x == 0);
  };
  const std::string heated =
      fmt::format("perfusion_kg_m3_s = 0\nmetabolic_w_m3 = {}", heating_w_m3);
  const SharedDiscretisation grid = specimen.discretised(
      fmt::format("{}solver.theta = 1\nanatomy.region = [{{ tissue = 'fat', min_mm = [0, -10, "
                  "-10], max_mm = [10, 10, 10] }}]\n"
                  "boundary = [{{ where = 'x-', temperature_c = 37 }}, {{ where = 'x+', "
                  "temperature_c = 37 }}]\n"
                  "{}[tissue.fat]\nconductivity_w_m_k = {}\narrhenius = 'off'\n{}",
                  cube, plain_liver(heated), other_w_m_k, heated));
  // k T = c + f x - Q x^2 / 2 on each side, with one flux and one temperature where they meet.
  const auto exact = [](const Vec3& at_mm) {
    const double x = 1e-3 * at_mm.x;
    const double length = 1e-3 * half_side_mm;
    const double middle_k = heating_w_m3 * length * length / (conductivity_w_m_k + other_w_m_k);
    const double flux = heating_w_m3 * length / 2 - other_w_m_k * middle_k / length;
    return middle_k +
           (flux * x - heating_w_m3 * x * x / 2) / (x < 0 ? conductivity_w_m_k : other_w_m_k);
  };
  return {
      {"temperature",
       relative_l2(*grid->mesh,
                   run(backend, *grid, HeatState::uniform(*grid->heat, body_c), 5e3, 4e4).rise_k,
                   exact)}};
}

}  // namespace ablate::proof
