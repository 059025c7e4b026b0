#include <algorithm>
#include <fstream>

#include "bench/measurements.hpp"
#include "engine/assess/stress_difference.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/physics/schedule.hpp"
#include "engine/procedure/outcome.hpp"

namespace ablate::bench {

Figures whole_run(const app::Machine& machine, const std::string& scenario) {
  const Stopwatch setup;
  const auto backend = machine.make_backend();
  Simulation simulation(open_case(scenario), *backend);
  const double setup_s = setup.seconds();

  backend->start_profile();
  PhaseSeconds phases{};
  const Tick end = to_ticks(simulation.scenario()->duration_s);
  const Timing timing = run_to(simulation, end, [&](double) { phases = backend->profile(); });
  const auto tick_ms = [&](double seconds) { return 1e3 * seconds / static_cast<double>(end); };
  const Discretisation& grid = *simulation.solvers().host().grid;
  return {{"nodes", grid.mesh->nodes_mm.size()},
          {"stress_nodes", grid.stress ? grid.stress->free.size() : 0},
          {"setup_s", setup_s},
          {"times_real_time", to_seconds(end) / timing.wall_s},
          {"mean_ms", tick_ms(timing.wall_s)},
          {"p99_ms", timing.tick_quantile_ms(0.99)},
          {"heat_ms", tick_ms(phases[0])},
          {"current_ms", tick_ms(phases[1])},
          {"stress_ms", tick_ms(phases[2])}};
}

void end_span_of_calls(std::string_view name) {
  if (const char* file = std::getenv("FAULTY_GPU_CALLS"))
    std::ofstream(file, std::ios::app) << ' ' << name << '\n';
}

Figures marked_ticks(const app::Machine& machine, const std::string& scenario) {
  const auto backend = machine.make_backend();
  Simulation simulation(open_case(scenario), *backend);
  end_span_of_calls("set-up");
  while (simulation.now() < to_ticks(120)) {
    simulation.tick(true);
    if (is_due(simulation.now(), each_second)) static_cast<void>(simulation.solvers().fields());
    end_span_of_calls("tick");
  }
  return {{"ticks", simulation.now()}};
}

Figures live_stress(const app::Machine& machine, const std::string& scenario) {
  const auto backend = machine.make_backend();
  Simulation simulation(open_case(scenario), *backend);
  const auto difference_at = [&](Tick tick) {
    while (simulation.now() < tick) simulation.tick();
    const auto live = simulation.solvers().fields();
    Simulation::Checkpoint checkpoint = simulation.save();
    simulation.settle();
    const double difference = von_mises_difference(*live, *simulation.solvers().fields(), 10);
    simulation.restore(std::move(checkpoint));
    return difference;
  };

  // At each 10 s mark a stress update has just finished; one tick earlier the stress is at its
  // oldest.
  Figures worst{{"on_the_mark", 0}, {"at_its_oldest", 0}, {"samples", 0}};
  const Tick end = to_ticks(simulation.scenario()->duration_s);
  for (Tick mark = to_ticks(10); mark <= end; mark += to_ticks(10)) {
    worst["at_its_oldest"] = std::max(worst["at_its_oldest"], difference_at(mark - 1));
    worst["on_the_mark"] = std::max(worst["on_the_mark"], difference_at(mark));
    ++worst["samples"];
  }
  return worst;
}

}  // namespace ablate::bench
