#pragma once

#include <QPainter>

#include "engine/flow/flow_case.hpp"
#include "engine/flow/frame.hpp"

// The vessel cut along its axis. Its upper half shows the temperature, or the pressure if nothing
// is heated. Its lower half shows the blood's speed and the tissue's damage.

namespace ablate::app {

/// Returns the colours alone.
[[nodiscard]] QImage vessel_fields(const flow::FlowCase& vessel, const flow::Frame& frame,
                                   const QSize& size);

/// Adds the streamlines, the wall, the hot zone, the clamp and the keys.
void paint_vessel(QPainter& painter, const QRectF& area, const flow::FlowCase& vessel,
                  const flow::Frame& frame);

}  // namespace ablate::app
