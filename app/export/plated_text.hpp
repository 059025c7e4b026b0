#pragma once

#include <QPainter>

namespace ablate::app {

/// Writes on a dark plate, which keeps it legible on liver and bone.
inline void draw_label(QPainter& painter, const QRectF& area, Qt::Alignment place,
                       const QString& text, const QColor& ink, int plate_alpha = 150) {
  painter.fillRect(painter.boundingRect(area, static_cast<int>(place), text).adjusted(-2, 0, 2, 0),
                   QColor(0, 0, 0, plate_alpha));
  painter.setPen(ink);
  painter.drawText(area, static_cast<int>(place), text);
}

}  // namespace ablate::app
