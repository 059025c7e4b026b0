#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "bench/measurements.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/coupling/discretisation.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/physics/heat_solver.hpp"

namespace ablate::bench {
namespace {

constexpr int compared_ticks = 50;
constexpr double measuring_s = 3;

HeatState wavy_start(const HeatModel& model) {
  constexpr double wavelength_mm = 20;
  HeatState state = HeatState::uniform(model, body_c);
  for (std::size_t node = 0; node < state.enthalpy.size(); ++node) {
    const Vec3 from_corner = model.mesh->nodes_mm[node] - model.mesh->bounds.low;
    const Vec3 wave = glm::cos(2 * std::numbers::pi / wavelength_mm * from_corner);
    state.enthalpy[node] =
        model.laws.enthalpy_at(model.tissue[node], 50 + 6 * wave.x * wave.y * wave.z);
  }
  return state;
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

}  // namespace

Figures heat_step(const app::Machine& machine, int cells, const std::string& dump) {
  const SharedScenario scenario = parse_scenario(
      fmt::format("format = 1\nmechanics.law = 'off'\n[anatomy]\nblock_mm = [{0}, {0}, {0}]\n"
                  "cells = [{0}, {0}, {0}]",
                  cells),
      "heat step");
  const Problem& problem = scenario->problem;
  const auto model = discretise(scenario, {}, BloodFlow(problem), {}, ignore_progress)->heat;
  const auto backend = machine.make_backend();
  const HeatArrays arrays(*backend, *model);
  const auto nodes = static_cast<double>(model->tissue.size());

  // Each round starts afresh, so that no node ever cools out of the range of injury.
  std::vector<double> step_s;
  double bytes = 0;
  for (const Stopwatch whole; step_s.empty() || whole.seconds() < measuring_s;) {
    HeatSolver solver(*backend, problem, *model, arrays, {}, {}, {wavy_start(*model)});
    bytes = static_cast<double>(solver.step_bytes());
    for (int tick = 0; tick < compared_ticks; ++tick) {
      const Stopwatch watch;
      solver.enqueue_tick();
      backend->finish();
      step_s.push_back(watch.seconds() / solver.steps_per_tick());
    }
    if (dump.empty()) continue;
    const std::vector<float> result = temperatures_c(*model, solver.state().enthalpy);
    write_text(dump, {reinterpret_cast<const char*>(result.data()), 4 * result.size()});
  }
  return {{"nodes", nodes},
          {"ns_a_node", 1e9 * median(step_s) / nodes},
          {"bytes_a_node", bytes / nodes},
          {"gb_s", 1e-9 * bytes / median(step_s)}};
}

/// Takes the faster of two loops over arrays far larger than any cache. Each array's bytes count
/// once per pass.
Figures memory_bandwidth() {
  constexpr std::size_t count = std::size_t{1} << 26;
  using Wide = float __attribute__((vector_size(16)));
  constexpr std::size_t length = count / 4;
  std::vector<Wide> a(length);
  const std::vector<Wide> b(length, Wide{} + 1);
  const std::vector<Wide> c(length, Wide{} + 2);
  const std::vector<Wide> d(length, Wide{} + 3);
  const auto speed = [&](int arrays, const auto& loop) {
    std::vector<double> seconds;
    for (int pass = 0; pass < 15; ++pass) {
      const Stopwatch watch;
      for_each_block(length, length / 64, loop);
      seconds.push_back(watch.seconds());
    }
    return 4e-9 * arrays * count / median(seconds);
  };
  const double triad = speed(3, [&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at) a[at] = b[at] + 3 * c[at];
  });
  const double reading = speed(3, [&](std::size_t begin, std::size_t end) {
    Wide sum{};
    for (std::size_t at = begin; at < end; ++at) sum += b[at] + c[at] * d[at];
    a[begin] = sum;
  });
  return {{"triad_gb_s", triad}, {"reading_gb_s", reading}, {"gb_s", std::max(triad, reading)}};
}

}  // namespace ablate::bench
