#pragma once

#include <map>

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// A reading of one file's labels.
struct NumberedGuess {
  std::string basis;                           ///< Such as "the usual labels 1 to 4".
  std::map<std::size_t, std::string> tissues;  ///< By the structure's index.
  std::map<std::size_t, std::string> misfits;  ///< What speaks against some of those.
  bool is_sure = false;  ///< Enough labels bear it out, and no other reading fits as well.
};

/// Tries the numberings of assets/import/numberings.toml, and the file's own name, on the
/// structures with those indices. Returns the one that the anatomy fits best, or nullopt if none
/// comes near. `liver` is what the other files gave, and may be empty.
[[nodiscard]] std::optional<NumberedGuess> guess_from_numbers(
    const Segmentation& segmentation, const std::vector<std::size_t>& indices,
    const Structure& liver);

}  // namespace ablate
