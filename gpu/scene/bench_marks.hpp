#pragma once

#include "engine/scenario/scenario.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// Beads at the point sources and the sensors, the line that is plotted, and places just picked.
[[nodiscard]] std::vector<Draw> bench_marks(const Scenario& scenario, const BenchView& view,
                                            double pixel_mm);

}  // namespace ablate::gpu
