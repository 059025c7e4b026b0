#include "engine/replay/class_results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/error.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/csv.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate {
namespace {

const char* yes_or_no(bool holds) {
  return holds ? "yes" : "no";
}

std::string result_cells(const Attempt& attempt) {
  const std::optional<Results>& results = attempt.facts.results;
  if (!results) return std::string(5 + 2 * measures().size(), ',');
  const Score* score = attempt.score();
  std::string text = number_cell(results->debrief.time_s) + number_cell(results->lesion.volume_ml) +
                     number_cell(static_cast<double>(results->debrief.log.burns.size()));
  text += score != nullptr
              ? fmt::format(",{}{}", yes_or_no(score->has_passed), number_cell(score->total))
              : ",,";
  for (const Measure& measure : measures()) {
    const Score::Item* item = score != nullptr ? score->item(measure.name) : nullptr;
    text += item != nullptr ? number_cell(item->value) + number_cell(item->points) : ",,";
  }
  return text;
}

std::string verdict_cells(const Attempt& attempt) {
  const Score* score = attempt.score();
  const char* check = attempt.is_in_doubt() ? "differs" : "agrees";
  return fmt::format(
      ",{},{},{},{}",
      attempt.problem.empty() ? text_cell(lower_case(attempt.facts.label.text())) : "",
      fmt::join(score != nullptr ? names_of(score->critical) : Names(), " "),
      attempt.doubt ? check : "", text_cell(attempt.facts.header.fingerprint));
}

void name_cases(std::vector<Attempt>& attempts) {
  std::map<std::string, std::set<std::string>> fingerprints;
  for (const Attempt& each : attempts)
    fingerprints[each.facts.header.title].insert(each.facts.header.fingerprint);
  for (Attempt& each : attempts) {
    const ReplayHeader& header = each.facts.header;
    each.case_name = header.title;
    // No two endless cases are alike.
    if (fingerprints[header.title].size() == 1 || header.fingerprint.empty() ||
        header.case_name.starts_with(endless_prefix))
      continue;
    each.case_name += fmt::format(" [{}]", header.fingerprint);
  }
}

}  // namespace

AttemptKind Attempt::kind() const {
  if (facts.label.origin == Origin::script) return AttemptKind::script;
  if (facts.label.origin == Origin::take_over) return AttemptKind::take_over;
  return facts.label.is_exam ? AttemptKind::exam : AttemptKind::practice;
}

const Score* Attempt::score() const {
  const std::optional<Results>& results = facts.results;
  return results && results->debrief.score ? &*results->debrief.score : nullptr;
}

std::string Attempt::result_text() const {
  if (!problem.empty()) return "Unreadable";
  if (!facts.results) return "Interrupted";
  if (is_in_doubt()) return "In doubt";
  if (score() == nullptr) return "No score";
  if (!score()->has_passed) return "Not passed";
  const bool is_finished = facts.results->debrief.circumstances.finished_s.has_value();
  return is_finished || kind() == AttemptKind::script ? "Passed"
                                                      : "Passed so far, but not finished";
}

std::string check_replay(const Path& file, Backend& backend, const ProgressFraction& report) {
  try {
    const SharedRecording recording = read_replay(file);
    if (!recording->results) return "It is damaged before its results.";
    const Outcome outcome = simulate_again(
        *recording, recorded_scenario(*recording), backend,
        [&](Tick now) { report(to_seconds(now) / to_seconds(recording->end() + 1)); });
    return disagreement(*recording, outcome, backend);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    return fmt::format("It cannot be simulated again: {}.", error.what());
  }
}

std::vector<Attempt> read_attempts(const Path& folder) {
  const std::vector<Path> files = replays_in(folder);
  std::vector<Attempt> attempts(files.size());
  const auto read = [&](std::size_t index) {
    Attempt& attempt = attempts[index];
    attempt.file = files[index].lexically_relative(folder);
    try {
      attempt.facts = read_replay_summary(files[index]);
      attempt.bytes = std::filesystem::file_size(files[index]);
    } catch (const std::runtime_error& error) {
      attempt.problem = error.what();
    }
  };
  for_each_index(files.size(), read, 16);
  std::ranges::stable_sort(attempts, {}, [](const Attempt& each) {
    return std::tie(each.facts.label.trainee, each.facts.header.date);
  });
  std::map<std::string, int> counts;
  for (Attempt& each : attempts) {
    if (each.problem.empty()) each.number = ++counts[each.facts.label.trainee];
  }
  name_cases(attempts);
  return attempts;
}

std::vector<Attempt> read_class(const Path& folder) {
  std::vector<Attempt> attempts = read_attempts(folder);
  if (attempts.empty()) {
    throw InputError(fmt::format("{}: there is no .replay file in it; name the class's folder",
                                 folder.string()));
  }
  return attempts;
}

std::string class_csv(const std::vector<Attempt>& attempts) {
  // Without the byte-order mark, Excel reads names in the system's own code page.
  std::string text =
      "\uFEFFtrainee,attempt,date,scenario,seed,exam,state,file,duration_s,lesion_ml,burns,passed,"
      "score";
  for (const Measure& measure : measures()) text += fmt::format(",{0},{0}_points", measure.name);
  text += ",mode,critical,check,fingerprint,handling,tracked";
  for (const Attempt& each : attempts) {
    const auto& [header, label, results] = each.facts;
    const char* state = results ? "finished" : "interrupted";
    text += fmt::format("\n{},{},{},{},{},{},{},{}", text_cell(label.trainee), each.number,
                        text_cell(header.date), text_cell(header.title),
                        header.seed ? std::to_string(*header.seed) : "",
                        yes_or_no(each.kind() == AttemptKind::exam),
                        each.problem.empty() ? state : "unreadable", text_cell(each.file.string()));
    text += result_cells(each) + verdict_cells(each);
    text += results ? fmt::format(",{},{}", enum_name(results->debrief.log.handling),
                                  yes_or_no(results->debrief.log.was_tracked))
                    : ",,";
  }
  return text + "\n";
}

}  // namespace ablate
