#pragma once

#include <QPainter>

#include "app/ct/ct_view.hpp"

// What a viewer writes over a slice.
namespace ablate::app {

/// Returns a series' name, such as "Planning, portal" or "12:40, plain".
[[nodiscard]] QString series_title(const CtScan& scan, ContrastPhase phase);

/// Draws a label in the viewer's font.
void draw_legibly(QPainter& painter, const QRectF& area, Qt::Alignment place, const QString& text,
                  const QColor& colour);

/// Marks where the other planes cross this one. Only in a pane that `is_linked` do the lines reach
/// its edges.
void paint_crosshair(QPainter& painter, const CtView& view, bool is_linked);

/// Draws the corners' text, the patient's sides and the scale bar.
void paint_annotations(QPainter& painter, const CtView& view,
                       std::optional<float> value_under_mouse);

}  // namespace ablate::app
