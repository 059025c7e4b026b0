#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include "app/machine/machine.hpp"
#include "bench/proofs/vessel_proofs.hpp"

namespace ablate::proof {
namespace {

int solve(int argc, char** argv) {
  CLI::App command(
      "The errors in one problem with a known answer, as JSON. ./dev verify runs them all.");
  std::string problem;
  std::string solver;
  Resolution resolution;
  double theta = 0.5;
  double step_s = 1;
  std::vector<double> given;
  app::MachineChoice choice{"cpu"};
  using Solve = std::function<Errors(Backend&)>;
  const std::map<std::string, Solve> problems{
      {"mode", [&](Backend& on) { return pennes_mode(on, resolution, solver); }},
      {"steps", [&](Backend& on) { return time_steps(on, theta, step_s, false); }},
      {"varying-steps", [&](Backend& on) { return time_steps(on, theta, step_s, true); }},
      {"bar", [&](Backend& on) { return two_layer_bar(on, resolution); }},
      {"electrode", [&](Backend& on) { return spherical_electrode(on, resolution, true); }},
      {"cut-electrode", [&](Backend& on) { return spherical_electrode(on, resolution, false); }},
      {"sphere", [&](Backend& on) { return hot_sphere(on, resolution); }},
      {"fork", [&](Backend&) { return fork_flow(resolution.cells); }},
      {"cavity",
       [&](Backend&) { return driven_cavity(resolution.cells, given.at(0) > 100 ? 1000 : 100); }},
      {"tube", [&](Backend&) { return developed_tube(given.at(0)); }},
      {"layer", [&](Backend&) { return advected_layer(given.at(0), given.at(1) > 0); }},
      {"cut-bar", [&](Backend&) { return cut_bar(given.at(0)); }},
      {"wave", [&](Backend&) { return pulse_wave(given.at(0)); }},
      {"swelling", [&](Backend&) { return swelling_tube(resolution.cells); }},
      {"pulse", [&](Backend&) { return pulsing_tube(resolution.cells); }},
      {"film", [&](Backend&) { return wall_film(given.at(0), given.at(1), given.at(2)); }}};
  command.add_option("PROBLEM", problem)->required()->check(CLI::IsMember(problems));
  command.add_option("--cells", resolution.cells);
  command.add_option("--jitter", resolution.jitter);
  command.add_option("--solver", solver);
  command.add_option("--theta", theta);
  command.add_option("--step", step_s);
  command.add_option("--given", given, "The arguments of a vessel's problem")->delimiter(',');
  command.add_option("--backend", choice.backend);
  CLI11_PARSE(command, argc, argv);

  const app::Machine machine(choice);
  fmt::print("{}\n", nlohmann::json(problems.at(problem)(*machine.make_backend())).dump());
  return 0;
}

}  // namespace
}  // namespace ablate::proof

int main(int argc, char** argv) {
  try {
    return ablate::proof::solve(argc, argv);
  } catch (const std::exception& error) {
    static_cast<void>(std::fputs(error.what(), stderr));
    return 1;
  }
}
