#include "engine/replay/class_results.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/io/files/csv.hpp"
#include "engine/replay/archive.hpp"

namespace ablate {
namespace {

const char* yes_or_no(bool holds) {
  return holds ? "yes" : "no";
}

std::string result_cells(const std::optional<Results>& results) {
  if (!results) return std::string(5 + 2 * measures().size(), ',');
  const std::optional<Score>& score = results->debrief.score;
  std::string text = number_cell(results->debrief.time_s) + number_cell(results->lesion.volume_ml) +
                     number_cell(static_cast<double>(results->debrief.log.burns.size()));
  text +=
      score ? fmt::format(",{}{}", yes_or_no(score->has_passed), number_cell(score->total)) : ",,";
  for (const Measure& measure : measures()) {
    const Score::Item* item = score ? score->item(measure.name) : nullptr;
    text += item != nullptr ? number_cell(item->value) + number_cell(item->points) : ",,";
  }
  return text;
}

}  // namespace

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
  return attempts;
}

std::string class_csv(const std::vector<Attempt>& attempts) {
  // Without the byte-order mark, Excel reads names in the system's own code page.
  std::string text =
      "\uFEFFtrainee,attempt,date,scenario,seed,exam,state,file,duration_s,lesion_ml,burns,passed,"
      "score";
  for (const Measure& measure : measures()) text += fmt::format(",{0},{0}_points", measure.name);
  for (const Attempt& each : attempts) {
    const auto& [header, label, results] = each.facts;
    const char* state = results ? "finished" : "interrupted";
    text += fmt::format("\n{},{},{},{},{},{},{},{}", text_cell(label.trainee), each.number,
                        text_cell(header.date), text_cell(header.title),
                        header.seed ? std::to_string(*header.seed) : "", yes_or_no(label.is_exam),
                        each.problem.empty() ? state : "unreadable", text_cell(each.file.string()));
    text += result_cells(results);
  }
  return text + "\n";
}

}  // namespace ablate
