#pragma once

#include <QColor>
#include <QPainter>
#include <vector>

namespace ablate::app {

/// Curves over one pair of axes, for paper and screen alike. Qwt would need widgets, and so a
/// display.
struct Chart {
  struct Curve {
    QString name;
    QColor colour;
    QVector<QPointF> points;
    bool has_dots = false;
  };
  QString x_title;
  std::vector<Curve> curves;
  QPolygonF min_range;  ///< Points that the axes take in besides.
};

void paint_chart(QPainter& painter, const QRectF& area, const Chart& chart, const QColor& ink);

}  // namespace ablate::app
