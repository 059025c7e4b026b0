#include "app/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "app/cli/listings.hpp"
#include "app/cli/run_scenario.hpp"
#include "app/window/application.hpp"
#include "engine/base/error.hpp"
#include "engine/io/cases.hpp"

namespace ablate::app {
namespace {

void add_machine_options(CLI::App& command, MachineChoice& choice) {
  command.add_option("--backend", choice.backend, "What computes; auto takes a real GPU, else cpu")
      ->transform(CLI::IsMember({"auto", "vulkan", "cpu"}, CLI::ignore_case));
  command.add_option("--device", choice.device, "A Vulkan device that `ablate devices` lists")
      ->option_text("N|NAME");
  command.add_option("--threads", choice.threads, "At most this many; by default all cores")
      ->check(CLI::Range(1, 1024))
      ->option_text("N");
}

int parse_and_run(int argc, const char* const* argv) {
  CLI::App top(
      "Ablate: a simulator for training radiofrequency ablation of liver tumours.\n"
      "Without a command it opens the window.",
      "ablate");
  top.set_version_flag("--version", "ablate " ABLATE_VERSION);
  top.require_subcommand(0, 1);
  std::string file;
  MachineChoice machine;
  const CLI::Option* has_file =
      top.add_option("FILE", file, "A scenario, a patient's label map, or a built-in case");
  add_machine_options(top, machine);

  RunRequest request;
  CLI::App* run = top.add_subcommand("run", "Simulate a scenario as fast as possible");
  run->add_option("SCENARIO", request.scenario, "A file, or a built-in case")->required();
  run->add_option("--out", request.folder, "The folder for the results")
      ->option_text("DIR")
      ->required();
  run->add_option("--seconds", request.seconds, "Instead of the scenario's duration_s")
      ->option_text("S");
  add_machine_options(*run, machine);
  const CLI::App* scenarios = top.add_subcommand("scenarios", "List the built-in cases");
  const CLI::App* devices = top.add_subcommand("devices", "List what can compute and draw");
  const CLI::App* probes = top.add_subcommand("probes", "List the probe models");

  try {
    top.parse(argc, argv);
    if (*has_file && !top.get_subcommands().empty()) throw CLI::ExtrasError({file});
  } catch (const CLI::Success& shown) {
    return top.exit(shown);
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see ablate {}--help", error.what(), *run ? "run " : ""));
  }

  if (*run) {
    run_scenario(request, machine);
  } else if (*scenarios) {
    list_scenarios();
  } else if (*devices) {
    list_devices();
  } else if (*probes) {
    list_probes();
  } else {
    run_window(file, machine);
  }
  return 0;
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  try {
    return parse_and_run(argc, argv);
  } catch (const InputError& error) {
    fmt::print(stderr, "ablate: {}\n", error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    fmt::print(stderr, "ablate: out of memory; use a smaller mesh or image\n");
  } catch (const std::exception& error) {
    fmt::print(stderr, "ablate: {}\n", error.what());
  }
  return 1;
}

}  // namespace ablate::app
