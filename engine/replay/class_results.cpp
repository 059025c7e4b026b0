#include "engine/replay/class_results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/csv.hpp"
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
    if (fingerprints[header.title].size() == 1 || header.fingerprint.empty()) continue;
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

std::string check_replay(const Path& file, Backend& backend, const ProgressFraction& report) {
  try {
    const SharedRecording recording = read_replay(file);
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

std::vector<Attempt> read_class(const Path& folder) {
  std::vector<Attempt> attempts;
  for (const Path& file : replays_in(folder)) {
    Attempt& attempt = attempts.emplace_back(Attempt{file.lexically_relative(folder)});
    try {
      attempt.facts = read_replay_summary(file);
    } catch (const InputError& error) {
      attempt.problem = error.what();
    }
  }
  if (attempts.empty()) {
    throw InputError(fmt::format("{}: there is no .replay file in it; name the class's folder",
                                 folder.string()));
  }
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
