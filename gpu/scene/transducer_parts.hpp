#pragma once

#include "engine/devices/transducer.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// Its head and grip, with a mark on the side that is the picture's left.
[[nodiscard]] std::vector<Draw> transducer_draws(const Beam& beam);
/// The fan, as a faint sheet.
[[nodiscard]] Draw fan_draw(const Beam& beam);
/// What the mouse can take hold of.
[[nodiscard]] Rod transducer_grip(const Beam& beam);

}  // namespace ablate::gpu
