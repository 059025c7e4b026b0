#pragma once

#include "app/widgets/controls.hpp"

namespace ablate::app {

/// A slider under its caption and its value, with a menu entry and a key for each direction.
class Knob final : public QWidget {
 public:
  struct Text {
    const char* name;
    QString caption;
    QString tip;
    const char* unit;  ///< With any space before it.
    double step;       ///< Of a key.
    double resolution;
    std::array<const char*, 2> keys;  ///< These two are for down and up.
    std::array<QString, 2> menu_texts;
    double to_unit = 1;
  };

  /// `value` gives what the keys step from, and `set` receives each new value.
  Knob(const Text& text, double minimum, double maximum, QMenu* menu,
       const std::function<double()>& value, const std::function<void(double)>& set);

  /// Shows the value. A knob that does not apply is hidden, and its keys do nothing.
  void refresh(bool applies = true);
  [[nodiscard]] QSlider& slider() { return *slider_; }

 private:
  Text text_;
  std::function<double()> value_;
  QLabel* caption_;
  QSlider* slider_;
  std::array<QAction*, 2> keys_{};
};

}  // namespace ablate::app
