#pragma once

#include <string>
#include <vector>

namespace ablate {

/// What the user must be told about how files were read, in whole sentences.
struct Remarks {
  std::vector<std::string> guesses;    ///< What was assumed, with good reason.
  std::vector<std::string> questions;  ///< What only the user can settle.

  void add(const Remarks& more) {
    guesses.insert(guesses.end(), more.guesses.begin(), more.guesses.end());
    questions.insert(questions.end(), more.questions.begin(), more.questions.end());
  }
};

}  // namespace ablate
