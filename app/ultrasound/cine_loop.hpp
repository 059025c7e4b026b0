#pragma once

#include <QImage>
#include <deque>

#include "engine/devices/transducer.hpp"
#include "engine/patient/motion.hpp"

namespace ablate::app {

/// The state that an ultrasound picture was rendered from.
struct EchoMoment {
  UltrasoundSettings settings;
  Motion motion;
  double time_s = -1;
  std::optional<double> after_bolus_s;
  QSize size;

  bool operator==(const EchoMoment&) const = default;
};

struct EchoFrame {
  EchoMoment moment;
  QImage picture;
};

/// The latest pictures, which can be looked through once the scanner is frozen.
class CineLoop {
 public:
  static constexpr int max_frames = 100;

  void add(const EchoFrame& frame) {
    constexpr double period_s = 0.1;
    constexpr qsizetype max_bytes = 96 << 20;
    if (!frames_.empty() && frame.moment.time_s < frames_.back().moment.time_s) frames_.clear();
    // The last place holds the newest picture, until a period has passed since the one before it.
    if (size() > 1 && frames_.back().moment.time_s - back(1).moment.time_s < period_s)
      frames_.pop_back();
    frames_.push_back(frame);
    while (size() > std::clamp<qsizetype>(max_bytes / frame.picture.sizeInBytes(), 2, max_frames))
      frames_.pop_front();
  }

  [[nodiscard]] int size() const { return static_cast<int>(frames_.size()); }
  /// Returns the picture that many before the newest.
  [[nodiscard]] const EchoFrame& back(int steps) const { return frames_.at(size() - 1 - steps); }

 private:
  std::deque<EchoFrame> frames_;
};

}  // namespace ablate::app
