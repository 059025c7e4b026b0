#pragma once

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// Returns the likely tissue of a structure with that name; empty if it is not a modelled tissue.
[[nodiscard]] std::string tissue_for_name(std::string_view name);

struct TissueGuess {
  std::vector<std::string> tissues;  ///< One per structure; empty to leave it out.
  std::string basis;                 ///< What the guess used, such as "their names".
};

/// Guesses from the structures' names, or else from a known labelling convention. If neither
/// applies, no structure is taken for liver.
[[nodiscard]] TissueGuess guess_tissues(const Segmentation& segmentation);

/// Lists up to 12 structures by name, or by label if unnamed, such as "1, 2, 64".
[[nodiscard]] std::string structures_text(const Segmentation& segmentation);

}  // namespace ablate
