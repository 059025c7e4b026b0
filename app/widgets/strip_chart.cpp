#include "app/widgets/strip_chart.hpp"

#include <qwt_plot.h>
#include <qwt_plot_canvas.h>
#include <qwt_plot_curve.h>
#include <qwt_plot_grid.h>
#include <qwt_plot_layout.h>
#include <qwt_scale_draw.h>
#include <qwt_scale_widget.h>

#include <QVBoxLayout>
#include <algorithm>
#include <cmath>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {
namespace {

constexpr double shortest_span_s = 120;
constexpr std::array lane_colours{colour::power, colour::impedance, colour::temperature};

/// Each quantity has a lane of the plot, a unit high, with power at the top. A fifth of it is left
/// empty.
constexpr double lane_height = 0.8;

double lane_floor(std::size_t index) {
  return 2 - static_cast<double>(index);
}

/// Labels the top of each lane with its greatest value and unit, and its floor with its least.
class LaneScale final : public QwtScaleDraw {
 public:
  void set_range(std::size_t index, double low, double high) {
    ranges_.at(index) = {low, high};
    invalidateCache();
  }

  /// Returns whether that is a change.
  bool set_load_unit(const QString& unit) {
    if (unit == load_unit_) return false;
    load_unit_ = unit;
    invalidateCache();
    return true;
  }
  [[nodiscard]] QwtText label(double height) const override {
    const std::array<QString, 3> units{" W", " " + load_unit_, " °C"};
    const auto index =
        static_cast<std::size_t>(std::clamp(2 - std::floor(height + 0.01), 0.0, 2.0));
    const bool is_top = height - lane_floor(index) > 0.5;
    QwtText text(is_top ? QString::number(ranges_.at(index).second) + units.at(index)
                        : QString::number(ranges_.at(index).first));
    text.setColor(QColor(is_top ? lane_colours.at(index) : colour::faint_text));
    return text;
  }

 private:
  std::array<std::pair<double, double>, 3> ranges_{};
  QString load_unit_ = "Ω";
};

/// Returns a range in round numbers that holds the curve, and at least 0 to 100.
std::pair<double, double> range_of(const QVector<QPointF>& points) {
  constexpr double round = 50;
  constexpr double highest = 400;  // A roll-off's impedance would else flatten the rest.
  double low = 0;
  double high = 100;
  for (const QPointF& point : points) {
    low = std::min(low, point.y());
    high = std::max(high, point.y());
  }
  return {round * std::floor(low / round), std::min(round * std::ceil(high / round), highest)};
}

class ClockScale final : public QwtScaleDraw {
 public:
  [[nodiscard]] QwtText label(double seconds) const override {
    return QString("%1:00").arg(std::lround(seconds / 60));
  }
};

}  // namespace

StripChart::StripChart() : plot_(new QwtPlot) {
  setToolTip(Tr::tr("The generator's readings over time"));
  setAccessibleName(toolTip());
  setMinimumHeight(96);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(plot_);
  plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  plot_->setCanvasBackground(QColor(colour::well));
  static_cast<QwtPlotCanvas*>(plot_->canvas())->setFrameStyle(QFrame::NoFrame);
  plot_->plotLayout()->setAlignCanvasToScales(true);
  plot_->setAxisScaleDraw(QwtPlot::xBottom, new ClockScale);
  plot_->setAxisScaleDraw(QwtPlot::yLeft, new LaneScale);

  QFont small = font();
  small.setPixelSize(10);
  for (const int axis : {QwtPlot::xBottom, QwtPlot::yLeft}) {
    plot_->setAxisFont(axis, small);
    plot_->axisScaleDraw(axis)->enableComponent(QwtScaleDraw::Backbone, false);
    plot_->axisScaleDraw(axis)->enableComponent(QwtScaleDraw::Ticks, false);
    QPalette faint = palette();
    faint.setColor(QPalette::Text, colour::faint_text);
    plot_->axisWidget(axis)->setPalette(faint);
  }
  auto* grid = new QwtPlotGrid;
  grid->setPen(QColor(0x1d242d));
  grid->attach(plot_);

  for (std::size_t index = 0; index < curves_.size(); ++index) {
    QColor ink(lane_colours.at(index));
    curves_[index] = new QwtPlotCurve;
    curves_[index]->setPen(ink, 1);
    ink.setAlpha(50);
    curves_[index]->setBrush(ink);
    curves_[index]->setBaseline(lane_floor(index));
    curves_[index]->setRenderHint(QwtPlotItem::RenderAntialiased);
    curves_[index]->attach(plot_);
  }
  show_series({}, 0);
}

void StripChart::set_load_unit(const QString& unit) {
  if (static_cast<LaneScale*>(plot_->axisScaleDraw(QwtPlot::yLeft))->set_load_unit(unit))
    plot_->axisWidget(QwtPlot::yLeft)->update();
}

void StripChart::show_series(const Series& series, double now_s) {
  constexpr int height_for_floors = 140;
  const double end_s = std::max(60 * std::ceil(now_s / 60), shortest_span_s);
  const double begin_s = std::max(end_s - longest_span_s, 0.0);
  QList<double> ticks;
  for (std::size_t index = 0; index < curves_.size(); ++index) {
    const auto [low, high] = range_of(series[index]);
    QVector<QPointF> points = series[index];
    for (QPointF& point : points)
      point.setY(lane_floor(index) + lane_height * std::min((point.y() - low) / (high - low), 1.0));
    curves_[index]->setSamples(points);
    static_cast<LaneScale*>(plot_->axisScaleDraw(QwtPlot::yLeft))->set_range(index, low, high);
    ticks << lane_floor(index) + lane_height;
    if (height() >= height_for_floors || low < 0) ticks << lane_floor(index);
  }
  plot_->setAxisScale(QwtPlot::xBottom, begin_s, end_s, 60 * std::ceil((end_s - begin_s) / 300));
  plot_->setAxisScaleDiv(QwtPlot::yLeft, QwtScaleDiv(0, 2 + lane_height, {}, {}, ticks));
  plot_->replot();
  plot_->axisWidget(QwtPlot::yLeft)->update();
}

}  // namespace ablate::app
