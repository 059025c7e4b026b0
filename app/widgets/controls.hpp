#pragma once

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QSlider>
#include <QToolBar>
#include <QToolButton>
#include <functional>

namespace ablate::app {

/// The menus that a case's panels put their actions in.
struct Menus {
  QMenu* needle = nullptr;
  QMenu* generator = nullptr;
  QMenu* patient = nullptr;
  QMenu* imaging = nullptr;
  QMenu* simulation = nullptr;
  QMenu* view = nullptr;
  QMenu* instructor = nullptr;
  QMenu* bench = nullptr;

  [[nodiscard]] std::array<QMenu*, 8> all() const {
    return {needle, generator, patient, imaging, simulation, view, instructor, bench};
  }
};

/// Every action has a menu entry, a key and a tooltip. Tests find it by `name`.
struct ActionText {
  const char* name;
  QString text;
  QKeySequence key;
  QString tip;
};

/// The action goes when its owner does.
QAction* add_action(QWidget* owner, QMenu* menu, const ActionText& text,
                    const std::function<void()>& act);
QAction* add_switch(QWidget* owner, QMenu* menu, const ActionText& text, bool is_on,
                    const std::function<void(bool)>& act);

[[nodiscard]] QToolButton* make_button(QAction* action);
/// As a button that moves into a menu when the bar is too narrow for it.
void add_to_bar(QToolBar& bar, QAction* action, QAction* before = nullptr);
/// `role` picks its style. The text is never taken for markup.
[[nodiscard]] QLabel* make_label(const QString& text, const char* role = "caption");
/// Changes its colours to those of a warning, or back.
void set_warning(QLabel* label, bool is_warning);
[[nodiscard]] QComboBox* make_choice(const char* name, const QString& tip);
/// It reports a typed value when that is complete, and then gives the keyboard back.
[[nodiscard]] QDoubleSpinBox* make_number(const char* name, double least, double most,
                                          const QString& unit, const QString& tip);
[[nodiscard]] QSlider* make_slider(const char* name, int least, int most, const QString& tip);

/// Shows a value without reporting it, unless the user is at that control.
void follow(QDoubleSpinBox* box, double value);
void follow(QSlider* slider, int value);

[[nodiscard]] QWidget* scrolling(QWidget* page);

}  // namespace ablate::app
