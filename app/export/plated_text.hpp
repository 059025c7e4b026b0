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

/// Draws a bar of 10 mm, with its caption, in the lower right corner of `area`.
inline void draw_ten_mm(QPainter& painter, const QRectF& area, double points_per_mm,
                        const QColor& ink) {
  draw_label(painter, area.adjusted(0, 0, 0, -5), Qt::AlignRight | Qt::AlignBottom, "10 mm", ink);
  painter.fillRect(QRectF(area.bottomRight() - QPointF(10 * points_per_mm, 3),
                          area.bottomRight() - QPointF(0, 1)),
                   ink);
}

/// Returns one entry of a picture's key, as rich text that does not break.
[[nodiscard]] inline QString key_html(const QColor& ink, const QString& text,
                                      const QString& symbol = "■") {
  return QString("<span style='color:%1'>%2</span>&nbsp;%3")
      .arg(ink.name(), symbol, text.toHtmlEscaped().replace(' ', "&nbsp;"));
}

}  // namespace ablate::app
