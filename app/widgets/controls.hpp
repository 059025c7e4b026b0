#pragma once

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>
#include <QTabWidget>
#include <QTextBrowser>
#include <QToolBar>
#include <QToolButton>
#include <functional>

#include "app/machine/qt_text.hpp"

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

/// Adds an action to `menu`. The action is deleted with `owner`.
QAction* add_action(QWidget* owner, QMenu* menu, const ActionText& text,
                    const std::function<void()>& act);
QAction* add_switch(QWidget* owner, QMenu* menu, const ActionText& text, bool is_on,
                    const std::function<void(bool)>& act);

[[nodiscard]] QToolButton* make_button(QAction* action);
/// Adds the action as a button that moves into an overflow menu when the bar is too narrow.
void add_to_bar(QToolBar& bar, QAction* action, QAction* before = nullptr);
/// Creates a plain-text label, which never interprets markup. `role` selects its style.
[[nodiscard]] QLabel* make_label(const QString& text, const char* role = "caption");
/// Creates such a label that wraps its lines.
[[nodiscard]] QLabel* make_note(const QString& text, const char* role = "caption");
/// Switches the label's warning colours on or off.
void set_warning(QLabel* label, bool is_warning);
/// For this and the next three, a screen reader says the first clause of `tip` as the name.
[[nodiscard]] QComboBox* make_choice(const char* name, const QString& tip);
/// Creates a spin box that signals a typed value only when editing ends, and then releases the
/// focus.
[[nodiscard]] QDoubleSpinBox* make_number(const char* name, double minimum, double maximum,
                                          const QString& unit, const QString& tip);
[[nodiscard]] QSlider* make_slider(const char* name, int minimum, int maximum, const QString& tip);
[[nodiscard]] QLineEdit* make_line(const char* name, const QString& placeholder,
                                   const QString& tip);

/// Gives tabs the theme's flat look.
void flatten(QTabWidget& tabs);
/// Sets up a page of text, which Tab reaches and a click does not.
void prepare_for_reading(QTextBrowser& text, const char* name, const QString& title);

/// Sets a control's value without emitting signals, unless the user is operating the control.
void follow(QDoubleSpinBox* box, double value);
void follow(QSlider* slider, int value);

[[nodiscard]] QWidget* scrolling(QWidget* page);

}  // namespace ablate::app
