#include "engine/plan/script_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/io/files/draft.hpp"

namespace ablate {

std::string with_events(std::string scenario, std::span<const Names> steps) {
  for (const Names& keys : steps)
    scenario += fmt::format("\n[[event]]\n{}\n", fmt::join(keys, "\n"));
  return scenario;
}

std::string with_solution(const std::string& scenario, std::span<const Names> steps) {
  constexpr std::string_view opening = "solution = [\n";
  constexpr std::string_view closing = "\n]\n";
  std::string block(opening);
  for (const Names& keys : steps) block += fmt::format("  {{ {} }},\n", fmt::join(keys, ", "));
  block += "]\n";

  Draft rest(scenario);
  const bool has_one = rest.count("solution") > 0;
  rest.erase("solution");
  const std::size_t begin = ("\n" + scenario).find(fmt::format("\n{}", opening));
  const std::size_t end = scenario.find(closing, begin);
  if (end != std::string::npos) {
    std::string edited = scenario.substr(0, begin) + block + scenario.substr(end + closing.size());
    // Such lines may also stand within a text.
    Draft check(edited);
    check.erase("solution");
    if (check.text() == rest.text()) return edited;
  }
  return block + "\n" + (has_one ? rest.text() : scenario);
}

}  // namespace ablate
