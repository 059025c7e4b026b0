#pragma once

#include <QAbstractButton>

#include "engine/course/standing.hpp"

namespace ablate::app {

/// One unit on a trainee's path: its title, a dot for each pass that it takes, and its state.
class UnitCard final : public QAbstractButton {
 public:
  UnitCard(const Course& course, const Standing& standing, std::size_t index);

 private:
  void paintEvent(QPaintEvent* event) override;

  int passes_;
  int passed_;
  bool is_mastered_;
  bool is_next_;
  QString state_;
};

/// A medal, which is filled once it is earned, and its title.
[[nodiscard]] QWidget* make_badge(const Standing::Badge& badge);

}  // namespace ablate::app
