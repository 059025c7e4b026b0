#pragma once

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

struct TissueGuess {
  std::vector<std::string> tissues;  ///< One per structure; empty to leave it out.
  Remarks remarks;
  bool is_liver_in_doubt = false;  ///< A name that is not understood was taken for it.
};

/// Guesses from the structures' names, or else from a known numbering, or else from their forms,
/// and checks the guess against the anatomy. Whatever fails, or is left out unknown, gets a
/// question. If nothing can be a liver, no structure is taken for one.
[[nodiscard]] TissueGuess guess_tissues(const Segmentation& segmentation);

/// Guesses as release 0.1.0 did. Its replays hold no guess, and must open as they were recorded.
[[nodiscard]] TissueGuess first_guess(const Segmentation& segmentation);

/// Returns the union of the structures that have the tissue "liver".
[[nodiscard]] Structure liver_of(const Segmentation& segmentation,
                                 const std::vector<std::string>& tissues);

/// Lists up to 12 structures by name, or by label if unnamed, such as "1, 2, 64".
[[nodiscard]] std::string structures_text(const Segmentation& segmentation);

}  // namespace ablate
