#pragma once

#include <algorithm>

#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Returns the tissue's name as a sentence has it, such as "portal vein".
[[nodiscard]] inline std::string in_words(const Tissue& tissue) {
  std::string name = tissue.name;
  std::ranges::replace(name, '-', ' ');
  return name;
}

}  // namespace ablate
