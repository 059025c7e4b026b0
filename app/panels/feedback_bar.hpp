#pragma once

#include <QLabel>
#include <QProgressBar>

#include "app/session/session.hpp"
#include "engine/procedure/feedback.hpp"

namespace ablate::app {

/// Shows how near a trainee is to what the step asks for, and whether that is getting better. It is
/// hidden unless a step of the exercise has a gauge.
class FeedbackBar final : public QWidget {
 public:
  explicit FeedbackBar(Session& session);

  void refresh();

 private:
  [[nodiscard]] std::optional<Gauge> present_gauge() const;
  [[nodiscard]] QString trend(double closeness);

  Session& session_;
  QLabel* trend_;
  QProgressBar* meter_;
  QLabel* text_;
  std::optional<Gauge> gauge_;
  double reference_ = 0;  ///< The closeness at which the trend was last judged.
  QString latest_trend_;
  Stopwatch since_change_;
};

}  // namespace ablate::app
