#include "app/panels/pulse_plot.hpp"

#include <QPainter>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "app/widgets/waveforms.hpp"
#include "engine/energy/pulses/dose.hpp"
#include "engine/energy/pulses/heartbeat.hpp"

namespace ablate::app {
namespace {

constexpr double shown_s = 4;
constexpr QRgb stopped_ink = 0xff3b30;

}  // namespace

PulsePlot::PulsePlot() {
  setObjectName("pulse_plot");
  setToolTip(Tr::tr("The ECG, with a pulse after each R wave, and the current of each pulse"));
  setAccessibleName(toolTip());
  setMinimumHeight(76);
}

void PulsePlot::follow(const Status& status) {
  if (now_s_ == status.time_s && trains_ == status.log.trains) return;
  now_s_ = status.time_s;
  trains_ = status.log.trains;
  update();
}

void PulsePlot::paint_ecg(QPainter& painter, const QRectF& lane) const {
  const auto x_of = [&](double time_s) {
    return lane.right() - (now_s_ - time_s) / shown_s * lane.width();
  };
  painter.setPen(QPen(QColor(colour::power), 2));
  for (const Logbook::Train& train : trains_) {
    for (int pulse = 0; pulse < train.given(); ++pulse) {
      const double x = x_of(train.at_s + pulse * beat_s);
      if (x >= lane.left()) painter.drawLine(QLineF(x, lane.top(), x, lane.center().y()));
    }
  }
  constexpr double step_s = 0.005;
  QPolygonF line;
  for (auto step = std::lround((now_s_ - shown_s) / step_s); step < std::lround(now_s_ / step_s);
       ++step) {
    const double time_s = static_cast<double>(step) * step_s;
    line << QPointF(x_of(time_s),
                    lane.bottom() - (0.22 + 0.75 * ecg(time_s / beat_s, beat_s)) * lane.height());
  }
  painter.setPen(QPen(QColor(colour::ecg), 1));
  painter.drawPolyline(line);
  painter.drawText(QRectF(0, lane.top(), lane.left() - 4, lane.height()),
                   Qt::AlignRight | Qt::AlignVCenter, Tr::tr("ECG"));
}

/// The latest pulses are shown, with a gap between trains.
void PulsePlot::paint_currents(QPainter& painter, const QRectF& lane) const {
  constexpr int shown_pulses = 120;
  constexpr int gap = 3;
  constexpr double top_amps = 1.12 * max_pulse_amps;
  const auto y_of = [&](double amps) {
    return lane.bottom() - std::min(amps / top_amps, 1.0) * lane.height();
  };
  for (const double amps : {0.0, max_pulse_amps}) {
    painter.setPen(
        QPen(QColor(amps > 0 ? colour::temperature : colour::faint_text), 1, Qt::DotLine));
    painter.drawLine(QLineF(lane.left(), y_of(amps), lane.right(), y_of(amps)));
    painter.drawText(QRectF(0, y_of(amps) - 8, lane.left() - 4, 14),
                     Qt::AlignRight | Qt::AlignVCenter, QString("%1 A").arg(amps));
  }
  int place = 0;
  for (const Logbook::Train& train : trains_) place += static_cast<int>(train.amps.size()) + gap;
  place = std::min(shown_pulses + gap - place, 0);
  const double step = lane.width() / shown_pulses;
  for (const Logbook::Train& train : trains_) {
    for (const float amps : train.amps) {
      if (place >= 0) {
        painter.fillRect(
            QRectF(lane.left() + place * step, y_of(amps), 0.7 * step, y_of(0) - y_of(amps)),
            QColor(amps > max_pulse_amps ? stopped_ink : colour::impedance));
      }
      ++place;
    }
    place += gap;
  }
}

void PulsePlot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QFont small = font();
  small.setPixelSize(10);
  painter.setFont(small);
  const QRectF well = QRectF(rect()).adjusted(32, 0, 0, 0);
  painter.fillRect(well, QColor(colour::well));
  const double split = std::min(0.36 * height(), 48.0);
  paint_ecg(painter, QRectF(well.left(), 3, well.width(), split));
  paint_currents(painter, QRectF(well.left(), split + 5, well.width(), height() - split - 11));
}

}  // namespace ablate::app
