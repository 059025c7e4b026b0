#include "app/widgets/strip_chart.hpp"

#include <qwt_plot.h>
#include <qwt_plot_canvas.h>
#include <qwt_plot_curve.h>
#include <qwt_plot_grid.h>
#include <qwt_plot_layout.h>
#include <qwt_scale_draw.h>
#include <qwt_scale_widget.h>

#include <QVBoxLayout>
#include <cmath>

#include "app/widgets/theme.hpp"

namespace ablate::app {
namespace {

constexpr double shortest_span_s = 120;

class ClockScale final : public QwtScaleDraw {
 public:
  [[nodiscard]] QwtText label(double seconds) const override {
    return QString("%1:00").arg(std::lround(seconds / 60));
  }
};

}  // namespace

StripChart::StripChart() : plot_(new QwtPlot) {
  setToolTip("Power in W, impedance in Ω and the tip's temperature in °C, over time");
  setMinimumHeight(80);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(plot_);
  plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  plot_->setCanvasBackground(QColor(colour::well));
  static_cast<QwtPlotCanvas*>(plot_->canvas())->setFrameStyle(QFrame::NoFrame);
  plot_->plotLayout()->setAlignCanvasToScales(true);
  plot_->setAxisScaleDraw(QwtPlot::xBottom, new ClockScale);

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

  const std::array colours{colour::power, colour::impedance, colour::temperature};
  for (std::size_t index = 0; index < curves_.size(); ++index) {
    curves_[index] = new QwtPlotCurve;
    curves_[index]->setPen(QColor(colours[index]), 1);
    curves_[index]->setRenderHint(QwtPlotItem::RenderAntialiased);
    curves_[index]->attach(plot_);
  }
}

void StripChart::show_series(const Series& series, double now_s) {
  const double end_s = std::max(60 * std::ceil(now_s / 60), shortest_span_s);
  const double begin_s = std::max(end_s - longest_span_s, 0.0);
  double lowest = 0;
  for (std::size_t index = 0; index < curves_.size(); ++index) {
    curves_[index]->setSamples(series[index]);
    for (const QPointF& point : series[index]) lowest = std::min(lowest, point.y());
  }
  plot_->setAxisScale(QwtPlot::xBottom, begin_s, end_s, 60 * std::ceil((end_s - begin_s) / 300));
  plot_->setAxisScale(QwtPlot::yLeft, 50 * std::floor(lowest / 50), 215, lowest < 0 ? 100 : 50);
  plot_->replot();
}

}  // namespace ablate::app
