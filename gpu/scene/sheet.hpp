#pragma once

#include <functional>

#include "engine/anatomy/surface.hpp"

namespace ablate::gpu {

/// Returns the surface through `point(column, row)`, facing the side from which the columns run to
/// the right and the rows upward. It has the cells for whose lower left corner `has_cell` is true.
[[nodiscard]] Surface sheet(int columns, int rows, const std::function<Vec3(int, int)>& point,
                            const std::function<bool(int, int)>& has_cell = {});

}  // namespace ablate::gpu
