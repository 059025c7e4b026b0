#pragma once

#include <QWidget>

#include "app/session/session.hpp"

namespace ablate::app {

/// The sweep of pulsed-wave Doppler: the speeds in the gate, over the last seconds.
class SpectrumView final : public QWidget {
 public:
  SpectrumView(Session& session, Body body);

  /// Adds the time that has passed. Call every few milliseconds.
  void advance();

 private:
  void paintEvent(QPaintEvent* event) override;

  Session& session_;
  Body body_;
  QImage sweep_;  ///< A column for each step of time, and a row for each speed.
  std::int64_t next_step_ = 0;
  UltrasoundSettings settings_;
};

}  // namespace ablate::app
