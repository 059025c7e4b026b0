#pragma once

#include <QPainter>

#include "gpu/ultrasound/echo_scene.hpp"

namespace ablate::app {

[[nodiscard]] inline QPointF to_qt(const glm::dvec2& point) {
  return {point.x, point.y};
}

/// Draws a scanner's annotations: depth scale, settings, Doppler box and needle guide. `size` is
/// the picture's size in the painter's units.
void paint_echo_overlay(QPainter& painter, const glm::dvec2& size,
                        const UltrasoundSettings& settings);

}  // namespace ablate::app
