#pragma once

#include <QWidget>

#include "app/session/session.hpp"
#include "engine/replay/marks.hpp"

namespace ablate::app {

/// A replay's time axis with its events marked. A click or a drag seeks.
class Timeline final : public QWidget {
 public:
  explicit Timeline(Player& player);

  void show_time(double now_s);
  /// Seeks to the next mark in `direction` (+1 or -1), or to the end or start if there is no such
  /// mark.
  void jump(int direction);

 private:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
  void mouseMoveEvent(QMouseEvent* event) override;
  [[nodiscard]] double x_of(double time_s) const;

  Player& player_;
  std::vector<Mark> marks_;
  double end_s_;
  double now_s_ = 0;
};

}  // namespace ablate::app
