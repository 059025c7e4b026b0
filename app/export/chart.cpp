#include "app/export/chart.hpp"

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"
#include "gpu/scene/colour_scale.hpp"

namespace ablate::app {
namespace {

/// Round values that take in a range.
struct Axis {
  Axis(double least, double most)
      : step(gpu::round_up(std::max((most - least) / 6, 1e-9 + 1e-6 * std::abs(most)))),
        first(std::floor(least / step + 1e-9)),
        steps(std::max(static_cast<int>(std::ceil(most / step - 1e-9) - first), 1)) {}

  [[nodiscard]] double share(double value) const { return (value / step - first) / steps; }
  [[nodiscard]] double mark(int index) const { return (first + index) * step; }

  double step;
  double first;
  int steps;
};

void paint_key(QPainter& painter, QPointF at, double right, const Chart& chart, const QColor& ink) {
  for (const Chart::Curve& curve : chart.curves) {
    const QString name = painter.fontMetrics().elidedText(curve.name, Qt::ElideRight, 160);
    const int width = 34 + painter.fontMetrics().horizontalAdvance(name);
    if (at.x() + width > right) break;
    painter.fillRect(QRectF(at.x(), at.y() - 5, 14, 3), curve.colour);
    painter.setPen(ink);
    painter.drawText(at + QPointF(19, 0), name);
    at.rx() += width;
  }
}

}  // namespace

void paint_chart(QPainter& painter, const QRectF& area, const Chart& chart, const QColor& ink) {
  QPolygonF all = chart.min_range;
  for (const Chart::Curve& curve : chart.curves) all += curve.points;
  const QRectF range = all.boundingRect();
  const Axis across(range.left(), range.right());
  const Axis up(range.top(), range.bottom());
  const QRectF plot = area.adjusted(46, 26, -14, -36);
  const auto place = [&](const QPointF& point) {
    return plot.bottomLeft() +
           QPointF(across.share(point.x()) * plot.width(), -up.share(point.y()) * plot.height());
  };
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setFont(plain_font(11));
  QColor faint = ink;
  faint.setAlpha(50);
  painter.setPen(ink);
  for (int index = 0; index <= up.steps; ++index) {
    const double y = place({0, up.mark(index)}).y();
    painter.fillRect(QRectF(plot.left(), y - 0.4, plot.width(), 0.8), faint);
    painter.drawText(QRectF(area.left(), y - 8, 40, 16), Qt::AlignRight | Qt::AlignVCenter,
                     QString::number(up.mark(index)));
  }
  for (int index = 0; index <= across.steps; ++index) {
    painter.drawText(QRectF(place({across.mark(index), 0}).x() - 30, plot.bottom() + 3, 60, 16),
                     Qt::AlignCenter, QString::number(across.mark(index)));
  }
  painter.drawText(plot.adjusted(0, 0, 0, 36), Qt::AlignHCenter | Qt::AlignBottom, chart.x_title);
  paint_key(painter, {plot.left(), area.top() + 13}, area.right(), chart, ink);
  for (const Chart::Curve& curve : chart.curves) {
    QPolygonF line;
    for (const QPointF& point : curve.points) line << place(point);
    painter.setPen(QPen(curve.colour, curve.has_dots ? 2 : 1));
    painter.drawPolyline(line);
    painter.setPen(QPen(curve.colour, 8, Qt::SolidLine, Qt::RoundCap));
    if (curve.has_dots) painter.drawPoints(line);
  }
  painter.restore();
}

}  // namespace ablate::app
