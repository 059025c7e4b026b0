#pragma once

#include <QColor>
#include <QPainter>
#include <vector>

namespace ablate::app {

/// Curves on one pair of axes, for both reports and the screen. Qwt is not used here, since it
/// needs widgets and therefore a display.
struct Chart {
  enum class Dot : std::uint8_t { none, round, diamond, ring };
  struct Curve {
    QString name;
    QColor colour;
    QVector<QPointF> points;
    Dot dot = Dot::none;
    Qt::PenStyle line = Qt::SolidLine;
  };
  QString x_title;
  std::vector<Curve> curves;
  QPolygonF min_range;  ///< Extra points that the axes must cover.
};

void paint_chart(QPainter& painter, const QRectF& area, const Chart& chart, const QColor& ink);

}  // namespace ablate::app
