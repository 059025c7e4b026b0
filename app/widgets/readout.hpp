#pragma once

#include <QFrame>
#include <QLabel>
#include <optional>

namespace ablate::app {

/// A large figure under its caption, as on a generator's front.
class Readout final : public QFrame {
 public:
  Readout(const QString& caption, const QString& unit, QRgb colour);

  /// Dashes for none.
  void show_number(const std::optional<double>& value);
  void show_text(const QString& text) { value_->setText(text); }

 private:
  QLabel* value_;
};

}  // namespace ablate::app
