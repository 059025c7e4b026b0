#pragma once

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// The tissue that a structure of that name is likely to be; empty if it is none of ours.
[[nodiscard]] std::string tissue_for_name(std::string_view name);

struct TissueGuess {
  std::vector<std::string> tissues;  ///< Of each structure; empty to leave it out.
  std::string basis;                 ///< "their names".
};

/// By names, or else by a known set of labels. Where there is no telling, none is liver.
[[nodiscard]] TissueGuess guess_tissues(const Segmentation& segmentation);

/// "1, 2, 64", or their names; at most a dozen.
[[nodiscard]] std::string structures_text(const Segmentation& segmentation);

}  // namespace ablate
