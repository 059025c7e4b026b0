#pragma once

#include <QColor>
#include <QPainter>
#include <array>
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

/// Colours for curves on a dark ground that differ for the colour-blind too, after Okabe and Ito.
inline constexpr std::array<QRgb, 6> distinct_colours{0xe69f00, 0x56b4e9, 0xdfe6ee,
                                                      0xcc79a7, 0xf0e442, 0x0072b2};

void paint_chart(QPainter& painter, const QRectF& area, const Chart& chart, const QColor& ink);

}  // namespace ablate::app
