#pragma once

#include <QPainter>

#include "gpu/ultrasound/echo_scene.hpp"

namespace ablate::app {

[[nodiscard]] inline QPointF to_qt(const glm::dvec2& point) {
  return {point.x, point.y};
}

/// What a scanner draws over its picture: depth scale, settings, the Doppler box and the needle
/// guide. `size` is the picture's in the painter's units.
void paint_echo_overlay(QPainter& painter, const glm::dvec2& size,
                        const UltrasoundSettings& setting);

}  // namespace ablate::app
