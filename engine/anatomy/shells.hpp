#pragma once

#include "engine/anatomy/surface.hpp"

namespace ablate {

/// Removes and returns the closed shells that lie within another shell and face the same way, as a
/// tumour does that was saved in one file with its liver. A shell that faces the other way is a
/// hollow.
[[nodiscard]] std::vector<Surface> take_nested_shells(Surface& surface);

}  // namespace ablate
