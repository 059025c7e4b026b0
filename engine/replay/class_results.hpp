#pragma once

#include "engine/replay/recording.hpp"

namespace ablate {

/// One replay in a class's folder.
struct Attempt {
  Path file;  ///< From that folder.
  ReplayFacts facts;
  int number = 0;       ///< Among its trainee's, from 1.
  std::string problem;  ///< Why it cannot be read.
};

/// By trainee and date. Throws `InputError` if there is no replay in or below the folder.
[[nodiscard]] std::vector<Attempt> read_class(const Path& folder);

[[nodiscard]] std::string class_csv(const std::vector<Attempt>& attempts);

}  // namespace ablate
