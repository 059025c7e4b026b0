#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include "app/machine/machine.hpp"
#include "bench/proofs/proofs.hpp"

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
      {"fork", [&](Backend&) { return fork_flow(resolution.cells); }}};
  command.add_option("PROBLEM", problem)->required()->check(CLI::IsMember(problems));
  command.add_option("--cells", resolution.cells);
  command.add_option("--jitter", resolution.jitter);
  command.add_option("--solver", solver);
  command.add_option("--theta", theta);
  command.add_option("--step", step_s);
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
