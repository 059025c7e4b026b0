#pragma once

#include "engine/procedure/status.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// Names the structures that the view shows along a line of sight, nearest first. The list ends at
/// a tumour or the cut, since nothing is seen through those. In an exam it is empty.
[[nodiscard]] std::vector<std::string> structures_along(const Ray& on_table, const View& view,
                                                        const Status& status,
                                                        const std::optional<Plane>& cut);

/// Returns the index of the first vessel's tube that the view shows along that line.
[[nodiscard]] std::optional<std::size_t> tube_along(const Ray& on_table, const View& view,
                                                    const Status& status,
                                                    const std::optional<Plane>& cut);

}  // namespace ablate::gpu
