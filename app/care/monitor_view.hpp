#pragma once

#include <QWidget>
#include <deque>

#include "engine/procedure/status.hpp"

namespace ablate::app {

/// The patient monitor: ECG and finger pulse, with the pulse, the pressure and the saturation.
class MonitorView final : public QWidget {
 public:
  enum class Size : std::uint8_t { full, ecg_alone };

  explicit MonitorView(Size size);

  /// Call often, so that the traces run smoothly.
  void follow(const Status& status);

 private:
  struct Sample {
    double beats = 0;
    double beat_s = 1;
  };

  void paintEvent(QPaintEvent* event) override;
  void paint_trace(QPainter& painter, const QRectF& lane, QRgb ink,
                   double (*level)(const Sample&)) const;

  Size size_;
  Vitals vitals_;
  std::int64_t step_ = -1;
  std::deque<Sample> samples_;  ///< One for each step, up to `step_`.
};

}  // namespace ablate::app
