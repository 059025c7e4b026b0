#include "app/widgets/tab_focus.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>

#include "app/widgets/theme.hpp"

namespace ablate::app {
namespace {

class Ring final : public QWidget {
 public:
  explicit Ring(QWidget& control) : QWidget(&control) {
    setObjectName("focus_ring");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setGeometry(control.rect());
    show();
  }

 private:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(QPen(QColor(colour::accent), 3));
    painter.drawRect(rect());
  }
};

bool steps_through_something(const QObject& control) {
  return std::ranges::any_of(std::array{"QAbstractScrollArea", "QAbstractSlider",
                                        "QAbstractSpinBox", "QComboBox", "QTabBar"},
                             [&](const char* kind) { return control.inherits(kind); });
}

bool is_stepping_key(const QKeyEvent& event) {
  return event.key() >= Qt::Key_Home && event.key() <= Qt::Key_PageDown &&
         (event.modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier;
}

}  // namespace

TabFocus::TabFocus(QWidget& owner) : QObject(&owner) {
  qApp->installEventFilter(this);
  connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* now) { ring(now); });
}

void TabFocus::ring(QWidget* control) {
  delete ring_;
  if (is_tabbing_ && control != nullptr) ring_ = new Ring(*control);
}

bool TabFocus::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::MouseButtonPress) {
    is_tabbing_ = false;
    ring(nullptr);
  } else if (event->type() == QEvent::Resize && ring_ != nullptr && ring_->parent() == watched) {
    ring_->resize(ring_->parentWidget()->size());
  }
  if (event->type() != QEvent::ShortcutOverride) return false;
  const auto& key = static_cast<const QKeyEvent&>(*event);
  if (key.key() == Qt::Key_Tab || key.key() == Qt::Key_Backtab) is_tabbing_ = true;
  if (key.key() == Qt::Key_Escape && std::exchange(is_tabbing_, false)) ring(nullptr);
  const bool is_taken = is_tabbing_ && is_stepping_key(key) && steps_through_something(*watched);
  if (is_taken) event->accept();
  return is_taken;
}

}  // namespace ablate::app
