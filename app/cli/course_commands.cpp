#include "app/cli/course_commands.hpp"

#include <fmt/chrono.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/output_guard.hpp"
#include "app/export/record_file.hpp"
#include "app/machine/case_choice.hpp"
#include "app/machine/headless.hpp"
#include "engine/platform/interrupt.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/pruning.hpp"

namespace ablate::app {
namespace {

void heed_interrupt(double /*share*/) {
  if (is_interrupted()) throw Cancelled();
}

Path folder_of(const std::string& named) {
  if (named.empty()) return recordings_folder();
  if (std::error_code ignored; !std::filesystem::is_directory(named, ignored))
    throw InputError(named + ": no such folder; name the one with the replays");
  return named;
}

std::string next_text(const Course& course, const Standing& standing) {
  return standing.next ? course.units[*standing.next].title : "nothing";
}

void print_standing(const Course& course, const Standing& standing) {
  std::string text = fmt::format("{}: {} of {} units mastered in \"{}\"\n", standing.trainee,
                                 standing.mastered(), course.units.size(), course.title);
  for (std::size_t index = 0; index < course.units.size(); ++index)
    text += fmt::format("  {:<20} {}\n", course.units[index].name,
                        state_text(course.units[index], standing.units[index]));
  for (const Standing::Badge& badge : standing.badges) {
    if (badge.earned_on) text += fmt::format("Badge: {}, {}\n", badge.title, *badge.earned_on);
  }
  fmt::print("{}", printable(text + fmt::format("Next: {}. {}\n", next_text(course, standing),
                                                standing.why_next)));
}

}  // namespace

void generate_scenario(const GenerateRequest& request) {
  require_not_in_use(request.scenario, {});
  if (!request.is_forced) require_replaceable(request.scenario, "generate");
  const ProgressBar bar;
  const CaseChoice choice{std::string(endless_prefix) + request.difficulty, request.seed};
  const CaseSource source =
      choice.source([&](std::string_view stage) { bar.show_stage(stage); }, heed_interrupt);
  write_text(request.scenario, stamped(source.text, "generate"));
  bar.clear();
  fmt::print("The case is in {}, with its solution.\n", request.scenario);
}

void print_progress(const ProgressRequest& request, const MachineChoice& choice) {
  const Path folder = folder_of(request.folder);
  const Course course = read_course(request.course);
  std::vector<Attempt> attempts = read_attempts(folder);
  for (const Attempt& each : attempts) {
    if (!each.problem.empty()) print_warning(printable(each.problem));
  }
  const Names trainees = trainees_of(attempts);
  if (!request.trainee) {
    for (const std::string& name : trainees) {
      const Standing standing = standing_of(course, attempts, name);
      fmt::print("{}\n", printable(fmt::format("{:<24} {:>3} of {} mastered; next: {}", name,
                                               standing.mastered(), course.units.size(),
                                               next_text(course, standing))));
    }
    if (trainees.empty()) fmt::print("No recording in {} has a trainee's name.\n", folder.string());
    return;
  }
  const std::optional<std::size_t> index = find_name(*request.trainee, trainees);
  if (!index)
    throw InputError(printable(unknown_name_message("trainee", *request.trainee, trainees)));
  if (request.report.empty())
    return print_standing(course, standing_of(course, attempts, trainees[*index]));

  require_not_in_use(request.report, {request.course});
  if (!request.is_forced) require_replaceable(request.report, "progress");
  const Machine machine(choice);
  const Standing standing = request.skips_checks
                                ? standing_of(course, attempts, trainees[*index])
                                : checked_standing(course, attempts, trainees[*index], folder,
                                                   *machine.make_backend(), heed_interrupt);
  const Headless application;
  write_record(request.report, course, standing);
  print_standing(course, standing);
}

void list_recordings(const RecordingsRequest& request) {
  constexpr std::time_t day_s = 86400;
  const Path folder = folder_of(request.folder);
  const std::string latest = fmt::format(
      "{:%FT%T}", fmt::localtime(std::time(nullptr) - day_s * request.older_than_days.value_or(0)));
  std::size_t count = 0;
  std::size_t total_bytes = 0;
  std::size_t freed_bytes = 0;
  for (Attempt& each : read_attempts(folder)) {
    ReplayHeader& header = each.facts.header;
    if ((request.trainee && !find_name(*request.trainee, {each.facts.label.trainee})) ||
        (request.older_than_days && header.date > latest))
      continue;
    heed_interrupt(0);
    try {
      if (request.prunes && can_prune(each)) {
        const std::size_t freed = prune_replay(folder / each.file);
        header.is_pruned = true;
        each.bytes -= freed;
        freed_bytes += freed;
      }
    } catch (const InputError& error) {
      print_warning(printable(error.what()));
    }
    ++count;
    total_bytes += each.bytes;
    fmt::print("{}\n", printable(fmt::format(
                           "{:<19}  {:<16} {:<11} {:>9} {:<6}  {}", header.date,
                           each.facts.label.trainee, each.result_text(), megabytes_text(each.bytes),
                           header.is_pruned ? "pruned" : "", each.file.string())));
  }
  fmt::print("Recordings: {}, in {}.{}\n", count, megabytes_text(total_bytes),
             request.prunes ? fmt::format(" Pruning freed {}.", megabytes_text(freed_bytes)) : "");
}

}  // namespace ablate::app
