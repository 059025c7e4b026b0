#pragma once

#include <QWidget>

#include "engine/procedure/status.hpp"

namespace ablate::app {

/// The ECG of the last seconds with a mark at each pulse, and under it each pulse's current.
class PulsePlot final : public QWidget {
 public:
  PulsePlot();
  void follow(const Status& status);

 private:
  void paintEvent(QPaintEvent* event) override;
  void paint_ecg(QPainter& painter, const QRectF& lane) const;
  void paint_currents(QPainter& painter, const QRectF& lane) const;

  double now_s_ = 0;
  std::vector<Logbook::Train> trains_;
};

}  // namespace ablate::app
