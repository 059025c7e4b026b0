#pragma once

#include <QPointer>
#include <QWidget>

namespace ablate::app {

/// Rings the control that Tab has reached, and gives it the arrow and page keys, which are
/// otherwise shortcuts that move the transducer and the needle. Esc or a click gives them back.
class TabFocus final : public QObject {
 public:
  /// It serves every window for as long as `owner` lives.
  explicit TabFocus(QWidget& owner);

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void ring(QWidget* control);

  bool is_tabbing_ = false;
  QPointer<QWidget> ring_;
};

}  // namespace ablate::app
