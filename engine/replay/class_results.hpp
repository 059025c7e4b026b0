#pragma once

#include "engine/replay/recording.hpp"

namespace ablate {

/// One replay in a class's folder.
struct Attempt {
  Path file;  ///< Relative to that folder.
  ReplaySummary facts;
  int number = 0;       ///< Counts the trainee's attempts, from 1.
  std::string problem;  ///< Why the file cannot be read; empty if it can.
};

/// Returns the attempts sorted by trainee and date. Throws `InputError` if there is no replay in or
/// below the folder.
[[nodiscard]] std::vector<Attempt> read_class(const Path& folder);

[[nodiscard]] std::string class_csv(const std::vector<Attempt>& attempts);

}  // namespace ablate
