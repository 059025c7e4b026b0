#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>

#include "engine/io/scenario/cases.hpp"

namespace ablate::app {

/// A case as the command line gives it.
struct CaseChoice {
  std::string name;  ///< A file, or a built-in case.
  std::optional<std::uint32_t> seed;
  bool plays_solution = false;
  std::string trainee;

  [[nodiscard]] CaseSource source() const {
    CaseSource found = find_case(name);
    found.seed = seed;
    found.plays_solution = found.plays_solution || plays_solution;
    return found;
  }
};

inline void print_warning(const std::string& text) {
  fmt::print(stderr, "ablate: {}\n", text);
}

inline void print_warnings(const CaseSource& source) {
  std::ranges::for_each(source.warnings, print_warning);
}

}  // namespace ablate::app
