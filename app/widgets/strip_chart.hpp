#pragma once

#include <QWidget>
#include <array>

class QwtPlot;
class QwtPlotCurve;

namespace ablate::app {

/// Power, impedance and the tip's temperature over the last minutes, each in a lane of its own.
class StripChart final : public QWidget {
 public:
  StripChart();

  /// Points of (seconds, value) for power, impedance and temperature, in that order.
  using Series = std::array<QVector<QPointF>, 3>;
  static constexpr double longest_span_s = 900;

  /// The second lane shows what the kind of energy has in the place of an impedance.
  void set_load_unit(const QString& unit);
  void show_series(const Series& series, double now_s);

 private:
  QwtPlot* plot_;
  std::array<QwtPlotCurve*, 3> curves_{};
};

}  // namespace ablate::app
