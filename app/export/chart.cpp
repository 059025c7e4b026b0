#include "app/export/chart.hpp"

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"
#include "gpu/scene/colour_scale.hpp"

namespace ablate::app {
namespace {

/// An axis that covers a range, with ticks at round values.
struct Axis {
  Axis(double lowest, double highest)
      : step(gpu::round_up(std::max((highest - lowest) / 6, 1e-9 + 1e-6 * std::abs(highest)))),
        first(std::floor(lowest / step + 1e-9)),
        steps(std::max(static_cast<int>(std::ceil(highest / step - 1e-9) - first), 1)) {}

  [[nodiscard]] double fraction(double value) const { return (value / step - first) / steps; }
  [[nodiscard]] double tick(int index) const { return (first + index) * step; }

  double step;
  double first;
  int steps;
};

void paint_dot(QPainter& painter, const QPointF& at, const Chart::Curve& curve) {
  painter.setPen(QPen(curve.colour, 1.5));
  painter.setBrush(curve.dot == Chart::Dot::ring ? QBrush() : QBrush(curve.colour));
  if (curve.dot == Chart::Dot::diamond) {
    painter.drawPolygon(
        QPolygonF(QVector<QPointF>{{-6, 0}, {0, 6}, {6, 0}, {0, -6}}).translated(at));
  } else if (curve.dot != Chart::Dot::none) {
    painter.drawEllipse(at, 3.5, 3.5);
  }
}

void paint_key(QPainter& painter, QPointF at, double right, const Chart& chart, const QColor& ink) {
  for (const Chart::Curve& curve : chart.curves) {
    const QString name = painter.fontMetrics().elidedText(curve.name, Qt::ElideRight, 160);
    const int width = 34 + painter.fontMetrics().horizontalAdvance(name);
    if (at.x() + width > right) break;
    if (curve.dot == Chart::Dot::none)
      painter.fillRect(QRectF(at.x(), at.y() - 5, 14, 3), curve.colour);
    paint_dot(painter, at + QPointF(7, -4), curve);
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
  const Axis x_axis(range.left(), range.right());
  const Axis y_axis(range.top(), range.bottom());
  const QRectF plot = area.adjusted(46, 26, -14, -36);
  const auto pixel_of = [&](const QPointF& point) {
    return plot.bottomLeft() + QPointF(x_axis.fraction(point.x()) * plot.width(),
                                       -y_axis.fraction(point.y()) * plot.height());
  };
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setFont(plain_font(11));
  QColor faint = ink;
  faint.setAlpha(50);
  painter.setPen(ink);
  for (int index = 0; index <= y_axis.steps; ++index) {
    const double y = pixel_of({0, y_axis.tick(index)}).y();
    painter.fillRect(QRectF(plot.left(), y - 0.4, plot.width(), 0.8), faint);
    painter.drawText(QRectF(area.left(), y - 8, 40, 16), Qt::AlignRight | Qt::AlignVCenter,
                     QString::number(y_axis.tick(index)));
  }
  for (int index = 0; index <= x_axis.steps; ++index) {
    painter.drawText(QRectF(pixel_of({x_axis.tick(index), 0}).x() - 30, plot.bottom() + 3, 60, 16),
                     Qt::AlignCenter, QString::number(x_axis.tick(index)));
  }
  painter.drawText(plot.adjusted(0, 0, 0, 36), Qt::AlignHCenter | Qt::AlignBottom, chart.x_title);
  paint_key(painter, {plot.left(), area.top() + 13}, area.right(), chart, ink);
  for (const Chart::Curve& curve : chart.curves) {
    QPolygonF line;
    for (const QPointF& point : curve.points) line << pixel_of(point);
    painter.setPen(QPen(curve.colour, curve.dot == Chart::Dot::none ? 1 : 2, curve.line));
    painter.drawPolyline(line);
    if (curve.dot == Chart::Dot::none) continue;
    for (const QPointF& point : line) paint_dot(painter, point, curve);
  }
  painter.restore();
}

}  // namespace ablate::app
