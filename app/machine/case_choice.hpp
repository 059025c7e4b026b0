#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>

#include "engine/base/text.hpp"
#include "engine/course/endless.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate::app {

/// A case as the command line gives it.
struct CaseChoice {
  std::string name;  ///< A file, or a built-in or an endless case.
  std::optional<std::uint32_t> seed;
  bool plays_solution = false;
  std::string trainee;

  /// An endless case is generated, which is slow.
  [[nodiscard]] CaseSource source(
      const Progress& progress = ignore_progress,
      const ProgressFraction& report = [](double) {}) const {
    const std::optional<Difficulty> difficulty = difficulty_named(name);
    CaseSource found = difficulty ? generate_case(*difficulty, seed.value_or(0), progress, report)
                                  : find_case(name);
    found.seed = seed;
    found.plays_solution = found.plays_solution || plays_solution;
    return found;
  }
};

inline void print_warning(const std::string& text) {
  fmt::print(stderr, "ablate: {}\n", text);
}

inline void print_guesses(const CaseSource& source) {
  for (const std::string& guess : source.guesses) print_warning(printable(guess));
}

inline void print_remarks(const CaseSource& source) {
  print_guesses(source);
  for (const std::string& warning : source.warnings) print_warning(printable(warning));
}

}  // namespace ablate::app
