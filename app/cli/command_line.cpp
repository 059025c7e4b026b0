#include "app/cli/command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

#include "app/cli/chart_command.hpp"
#include "app/cli/course_commands.hpp"
#include "app/cli/doctor_command.hpp"
#include "app/cli/export_files.hpp"
#include "app/cli/listings.hpp"
#include "app/cli/patient_commands.hpp"
#include "app/cli/run_scenario.hpp"
#include "app/cli/solve_command.hpp"
#include "app/machine/exam_lock.hpp"
#include "app/machine/explanation.hpp"
#include "app/window/application.hpp"
#include "engine/assess/uncertainty.hpp"
#include "engine/base/error.hpp"
#include "engine/base/version.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/platform/interrupt.hpp"

namespace ablate::app {
namespace {

/// The values that the command-line options are parsed into.
struct Requests {
  MachineChoice machine;
  CaseChoice window;
  RunRequest run;
  ExportRequest files;
  InspectRequest inspect;
  PlanRequest plan;
  SolveRequest solve;
  ChartRequest chart;
  GenerateRequest generate;
  ProgressRequest progress;
  RecordingsRequest recordings;
  bool times_again = false;
};

void add_device_options(CLI::App& command, MachineChoice& choice) {
  command.add_option("--device", choice.device, "A Vulkan device that `ablate devices` lists")
      ->option_text("N|NAME");
  command.add_option("--threads", choice.threads, "At most this many; by default all cores")
      ->check(CLI::Range(1, 1024))
      ->option_text("N");
}

void add_machine_options(CLI::App& command, MachineChoice& choice) {
  command.add_option("--backend", choice.backend, "What computes; auto takes the faster")
      ->transform(CLI::IsMember({"auto", "vulkan", "cpu"}, CLI::ignore_case));
  add_device_options(command, choice);
}

void add_seed_option(CLI::App& command, CaseChoice& choice) {
  command.add_option("--seed", choice.seed, "Varies the tumours, an exam's tissue and the samples")
      ->check(CLI::Range(0, 2'000'000'000))
      ->option_text("N");
}

void add_case_options(CLI::App& command, CaseChoice& choice) {
  add_seed_option(command, choice);
  command.add_flag("--solution", choice.plays_solution, "Play the scenario's solution");
  command.add_option("--trainee", choice.trainee, "Record under this name")->option_text("NAME");
}

void add_link_options(CLI::App& command, LinkChoice& choice) {
  command
      .add_option_function<std::string>(
          "--tracker", [&](const std::string& text) { choice.tracker = Address::parse(text); },
          "Take poses from an OpenIGTLink server, in real time")
      ->option_text("HOST:PORT");
  command
      .add_option_function<std::string>(
          "--serve",
          [&](const std::string& text) {
            choice.serve = Address::parse(text, LinkChoice::loopback);
          },
          "Send picture, poses and force over OpenIGTLink")
      ->option_text("[HOST:]PORT");
}

void add_force_option(CLI::App& command, bool& is_forced) {
  command.add_flag("--force", is_forced, "Let an output replace a replay or a scenario");
}

void add_run_commands(CLI::App& top, Requests& all) {
  RunRequest& request = all.run;
  CLI::App* run = top.add_subcommand("run", "Simulate a scenario as fast as possible");
  run->add_option("SCENARIO", request.subject.name, "A file, or a built-in case")->required();
  run->add_option("--seconds", request.seconds, "Instead of the scenario's duration_s")
      ->option_text("S");
  add_case_options(*run, request.subject);
  add_link_options(*run, request.link);
  run->callback([&] {
    require_unlocked("`run`");
    run_scenario(request, all.machine);
  });

  CLI::App* replay = top.add_subcommand("replay", "Simulate a recording again");
  replay->add_option("FILE", request.subject.name, "A .replay file")->required();
  replay->callback([&] {
    require_unlocked("`replay`");
    run_replay(request, all.machine);
  });
  for (CLI::App* command : {run, replay}) {
    command->add_option("--out", request.folder, "The folder for the results")
        ->option_text("DIR")
        ->required();
    command->add_option("--samples", request.samples, "Also simulate N variations of the tissue")
        ->check(CLI::Range(1, Uncertainty::max_samples))
        ->option_text("N");
    add_machine_options(*command, all.machine);
  }
}

void add_export_command(CLI::App& top, Requests& all) {
  ExportRequest& request = all.files;
  CLI::App* command = top.add_subcommand("export", "Write pictures, video, reports and tables");
  command->add_option("FILE", request.subject.name, "A replay, a scenario, or a folder of replays")
      ->required();
  const auto add = [&](const char* name, auto& value, const char* form, const std::string& help) {
    return command->add_option(name, value, help)->option_text(form);
  };
  add("--image", request.image, "X.png", "The 3D view, with its legend");
  add("--video", request.video, "X.mp4", "The run, or a span of it; needs ffmpeg");
  add("--report", request.report, "X.pdf", "The debrief");
  add("--series", request.series, "X.pvd", "The fields over time, for ParaView");
  add("--lesion", request.lesion, "X",
      "The lesion, as .seg.nrrd, .nii, .nii.gz, .dcm, .stl or .glb");
  add("--patient-from", request.patient_from, "DICOM",
      "Give a .dcm lesion the name and ID in the case's CT");
  add("--ct", request.ct, "X", "The planning CT, or a scan --at a time, as .nii.gz or .nrrd");
  const auto phases = enum_names(ContrastPhase());
  add("--phase", request.phase, "NAME",
      fmt::format("Take that scan in one of {}", fmt::join(phases, ", ")))
      ->transform(CLI::IsMember(Names(phases.begin(), phases.end()), CLI::ignore_case));
  add("--ultrasound", request.ultrasound, "X.png", "The ultrasound picture");
  add("--markups", request.markups, "X.mrk.json", "The needles' paths, for 3D Slicer");
  add("--mesh", request.mesh, "X", "The tetrahedra at the start, as .mtm or .vtu");
  add("--csv", request.table, "X.csv", "A row for each replay in the folder");
  add("--at", request.at_s, "S",
      "The time of the pictures, the lesion and the CT; by default the end");
  add("--field", request.field, "NAME", fmt::format("One of {}", fmt::join(field_names(), ", ")))
      ->transform(CLI::IsMember(field_names(), CLI::ignore_case));
  add("--size", request.size, "WxH",
      "Of the image (1920x1080), the ultrasound (1024x768) and the video (1280x720)");
  add("--speed", request.speed, "N", "Of the video, times real time; by default it lasts 30 s");
  add("--from", request.from_s, "S", "Where the video begins; by default at 0");
  add("--to", request.to_s, "S", "Where the video ends; by default at the end");
  command->add_flag("--no-check", request.skips_checks,
                    "Do not simulate the exams in a --csv table again");
  add_force_option(*command, request.is_forced);
  add_case_options(*command, request.subject);
  add_machine_options(*command, all.machine);
  command->callback([&] {
    require_unlocked("`export`");
    export_files(request, all.machine);
  });
}

void add_patient_commands(CLI::App& top, Requests& all) {
  CLI::App* inspect = top.add_subcommand(
      "inspect", "Say what is in a patient's files or a mesh, and how it will be read");
  inspect
      ->add_option("FILE", all.inspect.files,
                   "Label maps, surfaces, DICOM, their folder, or a mesh")
      ->required();
  inspect->add_option("--series", all.inspect.series, "The DICOM series to take as the CT")
      ->option_text("ID");
  inspect->add_flag("--json", all.inspect.as_json, "Print it as JSON");
  inspect->add_option("--out", all.inspect.scenario, "Also write a scenario for it")
      ->option_text("X.toml");
  add_force_option(*inspect, all.inspect.is_forced);
  inspect->callback([&] { inspect_patient(all.inspect); });

  CLI::App* plan = top.add_subcommand("plan", "Suggest a treatment, as a scenario that plays it");
  plan->add_option("SCENARIO", all.plan.subject.name,
                   "A file, a built-in case, or a replay to go on from")
      ->required();
  plan->add_option("--out", all.plan.scenario, "The scenario to write")->option_text("X.toml");
  plan->add_option("--at", all.plan.at_s, "The replay's time; by default its end")
      ->option_text("S");
  plan->add_flag("--geometric", all.plan.is_geometric,
                 "Give only the quick plan, without simulating it");
  plan->add_option("--energy", all.plan.energy,
                   "rf, cryo, microwave or pulses; by default one that suits")
      ->option_text("KIND");
  plan->add_option("--chance", all.plan.chance_percent,
                   "Aim to meet the margin in this share of patients, such as 90")
      ->check(CLI::Range(50.0, 99.0))
      ->excludes("--geometric")
      ->option_text("PERCENT");
  add_force_option(*plan, all.plan.is_forced);
  add_seed_option(*plan, all.plan.subject);
  add_machine_options(*plan, all.machine);
  plan->callback([&] {
    require_unlocked("`plan`");
    plan_case(all.plan, all.machine);
  });
}

void add_solve_command(CLI::App& top, Requests& all) {
  CLI::App* solve =
      top.add_subcommand("solve", "Check that a scenario's solution passes, or find a new one");
  solve->add_option("SCENARIO", all.solve.subject.name, "A file, or a built-in case")->required();
  solve->add_option("--out", all.solve.scenario, "Find a solution, and write the scenario with it")
      ->option_text("X.toml");
  add_force_option(*solve, all.solve.is_forced);
  add_machine_options(*solve, all.machine);
  solve->callback([&] {
    require_unlocked("`solve`");
    solve_case(all.solve, all.machine);
  });
}

void add_generate_command(CLI::App& top, GenerateRequest& request) {
  CLI::App* generate =
      top.add_subcommand("generate", "Draw a patient, and write the case with its solution");
  const auto levels = enum_names(Difficulty());
  generate->add_option("DIFFICULTY", request.difficulty, "easy, medium or hard")
      ->transform(CLI::IsMember(Names(levels.begin(), levels.end()), CLI::ignore_case))
      ->required();
  generate->add_option("--seed", request.seed, "The same seed gives the same case")
      ->check(CLI::Range(0, 2'000'000'000))
      ->option_text("N");
  generate->add_option("--out", request.scenario, "The scenario to write")
      ->option_text("X.toml")
      ->required();
  add_force_option(*generate, request.is_forced);
  generate->callback([&] {
    require_unlocked("`generate`");
    generate_scenario(request);
  });
}

void add_course_commands(CLI::App& top, Requests& all) {
  CLI::App* progress =
      top.add_subcommand("progress", "Say how far each trainee has come in a course");
  progress->add_option("FOLDER", all.progress.folder,
                       "With the replays; by default the window's recordings");
  progress->add_option("--course", all.progress.course, "By default the built-in one")
      ->option_text("X.toml");
  CLI::Option* trainee =
      progress->add_option("--trainee", all.progress.trainee, "Give this trainee's whole path")
          ->option_text("NAME");
  progress->add_option("--report", all.progress.report, "Write that trainee's record")
      ->option_text("X.pdf")
      ->needs(trainee);
  progress->add_flag("--no-check", all.progress.skips_checks,
                     "Do not simulate the exams in a record again");
  add_force_option(*progress, all.progress.is_forced);
  add_machine_options(*progress, all.machine);
  progress->callback([&] {
    require_unlocked("`progress`");
    print_progress(all.progress, all.machine);
  });

  CLI::App* recordings =
      top.add_subcommand("recordings", "List recordings, and prune them to free space");
  recordings->add_option("FOLDER", all.recordings.folder,
                         "With the replays; by default the window's recordings");
  recordings->add_option("--trainee", all.recordings.trainee, "Only this trainee's")
      ->option_text("NAME");
  recordings
      ->add_option("--older-than", all.recordings.older_than_days,
                   "Only those of at least this age")
      ->check(CLI::Range(0, 10000))
      ->option_text("DAYS");
  recordings->add_flag("--prune", all.recordings.prunes, "Keep only their results and commands");
  recordings->callback([&] {
    require_unlocked("`recordings`");
    list_recordings(all.recordings);
  });
}

void add_listings(CLI::App& top, Requests& all) {
  top.add_subcommand("scenarios", "List the built-in cases")->callback(list_scenarios);
  CLI::App* devices = top.add_subcommand("devices", "List what can compute and draw, and how fast");
  devices->add_flag("--time", all.times_again, "Time the processor and the device again");
  add_device_options(*devices, all.machine);
  devices->callback([&] { list_devices(all.machine, all.times_again); });
  top.add_subcommand("doctor", "Check this machine, and print a report without personal data")
      ->callback(run_doctor);
  top.add_subcommand("probes", "List the probe models")->callback(list_probes);
  CLI::App* chart =
      top.add_subcommand("chart", "Simulate the zone that a probe makes, by power and time");
  chart->add_option("MODEL", all.chart.models, "Names that `ablate probes` lists")->required();
  chart->add_flag("--toml", all.chart.as_toml, "Print it as TOML");
  chart->callback([&] { print_charts(all.chart); });
}

int parse_and_run(int argc, const char* const* argv) {
  CLI::App top(
      "Ablate: a simulator for training radiofrequency ablation of liver tumours.\n"
      "Without a command it opens the window.",
      "ablate");
  top.set_version_flag("--version", fmt::format("ablate {}", program_version()));
  top.require_subcommand(0, 1);
  Requests all;
  const CLI::Option* has_file =
      top.add_option("FILE", all.window.name,
                     "A scenario, a replay, a patient's file, a mesh, or a built-in case");
  add_case_options(top, all.window);
  add_link_options(top, all.run.link);
  add_machine_options(top, all.machine);
  add_run_commands(top, all);
  add_export_command(top, all);
  add_patient_commands(top, all);
  add_solve_command(top, all);
  add_generate_command(top, all.generate);
  add_course_commands(top, all);
  add_listings(top, all);
  for (CLI::App* command : top.get_subcommands({})) {
    command->preparse_callback([&](std::size_t /*left*/) {
      if (*has_file) throw CLI::ExtrasError({has_file->results()});
    });
  }

  try {
    top.parse(argc, argv);
  } catch (const CLI::Success& shown) {
    return top.exit(shown);
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = top.get_subcommands();
    throw InputError(fmt::format("{}; see ablate {}--help", error.what(),
                                 chosen.empty() ? "" : chosen[0]->get_name() + " "));
  }
  if (top.get_subcommands().empty()) run_window(all.window, all.machine, all.run.link);
  return 0;
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  catch_interrupts();
  try {
    return parse_and_run(argc, argv);
  } catch (const InputError& error) {
    print_warning(is_interrupted() ? "interrupted" : error.what());
    if (!is_interrupted()) return 2;
  } catch (const std::exception&) {
    print_warning(is_interrupted() ? "interrupted" : explanation(std::current_exception()));
  }
  return 1;
}

}  // namespace ablate::app
