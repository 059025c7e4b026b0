#pragma once

#include "engine/devices/transducer.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

inline constexpr glm::vec3 beam_colour{0.5, 0.9, 0.95};

/// Returns the transducer's head and grip, with a mark on the side that is the picture's left.
[[nodiscard]] std::vector<Draw> transducer_draws(const Beam& beam, bool is_bracket_on_left,
                                                 bool has_bracket);
/// Returns the ultrasound fan as a faint sheet.
[[nodiscard]] Draw fan_draw(const Beam& beam);
/// Returns the rod that the mouse must hit to grab the transducer.
[[nodiscard]] Rod transducer_grip(const Beam& beam);

}  // namespace ablate::gpu
