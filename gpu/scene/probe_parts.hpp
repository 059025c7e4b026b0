#pragma once

#include "engine/procedure/status.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// Shaft, depth marks, bare tip, tines and handle. The tip glows while it works.
[[nodiscard]] std::vector<Draw> probe_draws(const ProbeStatus& status, bool is_in_hand);

/// The line along which a needle is being aimed, with a bead at each end.
[[nodiscard]] Draw guide_draw(const Rod& guide, double bead_mm);

}  // namespace ablate::gpu
