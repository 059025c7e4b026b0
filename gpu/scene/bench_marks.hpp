#pragma once

#include "engine/scenario/scenario.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// Returns beads at the point sources, the sensors and the picked point, and the plotted line.
[[nodiscard]] std::vector<Draw> bench_marks(const Scenario& scenario, const BenchView& view,
                                            double pixel_mm);

}  // namespace ablate::gpu
