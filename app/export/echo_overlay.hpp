#pragma once

#include <QPainter>

#include "app/machine/qt_text.hpp"
#include "gpu/ultrasound/echo_scene.hpp"

namespace ablate::app {

[[nodiscard]] inline QPointF to_qt(const glm::dvec2& point) {
  return {point.x, point.y};
}

/// Returns the outline of a part of the fan. `low` and `high` are angles and depths.
[[nodiscard]] QPolygonF sector_outline(const gpu::FanLayout& fan, const glm::dvec2& low,
                                       const glm::dvec2& high);
/// Returns the image point at which the colour box has its handle for resizing.
[[nodiscard]] glm::dvec2 box_corner_mm(const UltrasoundSettings& settings);
/// Draws the needle guide, if there is one: dots every 5 mm, and a ring on the target.
void paint_guide(QPainter& painter, const gpu::FanLayout& fan, const UltrasoundSettings& settings);

/// Draws a scanner's annotations. `size` is the picture's size in the painter's units, and
/// `after_bolus_s` the time since any microbubbles were given.
void paint_echo_overlay(QPainter& painter, const glm::dvec2& size,
                        const UltrasoundSettings& settings, const Body& body,
                        std::optional<double> after_bolus_s);

}  // namespace ablate::app
