#pragma once

#include <QFrame>
#include <QLabel>
#include <optional>

namespace ablate::app {

/// A large number under its caption, as on a generator's front panel.
class Readout final : public QFrame {
 public:
  Readout(const QString& caption, const QString& unit, QRgb colour);

  void set_caption(const QString& caption, const QString& unit);
  /// Shows the rounded value, or dashes for nullopt.
  void show_number(const std::optional<double>& value);
  void show_text(const QString& text) { value_->setText(text); }

 private:
  QLabel* value_;
  QLabel* caption_;
  QLabel* unit_;
};

}  // namespace ablate::app
