#pragma once

#include <QComboBox>
#include <QMenuBar>
#include <QPointer>
#include <set>

#include "tests/support/window_fixture.hpp"

namespace ablate::test {

/// A fixture that operates the window's controls one by one, and checks the effect of each.
class ControlTour : public WindowTest {
 protected:
  using Holds = std::function<bool()>;

  [[nodiscard]] gpu::View& view() { return session().view(); }
  [[nodiscard]] const Status& status() { return session().status(); }
  template <class Control = QWidget>
  [[nodiscard]] Control& find(const QString& name) {
    auto* control = window->findChild<Control*>(name);
    if (control == nullptr) throw std::runtime_error("there is no " + name.toStdString());
    return *control;
  }

  /// Triggers the named action and waits for `effect`, which must not hold beforehand.
  void use(const char* name, const Holds& effect) {
    QAction& action = find<QAction>(name);
    wait_for_panels();
    wait_for(std::string("the use of ") + name, [&] { return action.isEnabled(); });
    EXPECT_FALSE(effect()) << name << " has nothing to do";
    action.trigger();
    wait_for(std::string("the effect of ") + name, effect);
    require_running();
    used_.insert(name);
  }
  /// Triggers the action twice: to flip `state`, and to flip it back.
  void toggle(const char* name, const Holds& state) {
    const bool before = state();
    use(name, [&] { return state() != before; });
    use(name, [&] { return state() == before; });
  }
  /// Triggers the action, and waits for `value` to change by `by`, within 15 %.
  void step(const char* name, const std::function<double()>& value, double by) {
    const double before = value();
    use(name, [&] { return std::abs(value() - before - by) <= 0.15 * std::abs(by); });
  }

  void choose(const QString& name, int index) {
    auto& list = find<QComboBox>(name);
    wait_for("the use of " + name.toStdString(), [&] { return list.isEnabled(); });
    list.setCurrentIndex(index);
    Q_EMIT list.activated(index);
    used_.insert(name);
  }
  /// Selects each entry of the list, from last to first, and waits for its effect.
  void choose_each(const char* name, const std::function<bool(int)>& effect) {
    for (int index = find<QComboBox>(name).count() - 1; index >= 0; --index) {
      choose(name, index);
      wait_for(name + (" " + std::to_string(index)), [&] { return effect(index); });
      require_running();
    }
  }

  void excuse(const char* name) { used_.insert(name); }

  /// Checks that every control was used, so that a new control fails the test until it has a check.
  /// Controls that open a dialog have their own tests.
  void expect_all_used(const std::set<QString>& menus, const QWidget& list_parent) {
    for (const QAction* title : window->menuBar()->actions()) {
      if (!menus.contains(title->text())) continue;
      for (const QAction* action : entries_of(*title->menu())) {
        const std::string text = action->text().toStdString();
        EXPECT_FALSE(action->toolTip().isEmpty() || action->shortcut().isEmpty()) << text;
        EXPECT_TRUE(text.ends_with("…") || used_.contains(action->objectName()))
            << text << " has no check";
      }
    }
    for (const QComboBox* list : list_parent.findChildren<QComboBox*>()) {
      EXPECT_TRUE(list->objectName().isEmpty() || used_.contains(list->objectName()))
          << list->objectName().toStdString() << " has no check";
    }
  }

  /// Waits for the panels to refresh, which they do ten times per second.
  static void wait_for_panels() { QTest::qWait(110); }

  /// Triggers each entry of the case's menus, and each choice of every list, whether or not it
  /// makes sense at that moment. Returns the number tried.
  int try_everything() {
    int tried = 0;
    const auto await_response = [&] {
      wait_for_panels();
      require_running();
      ++tried;
    };
    for (const QAction* title : window->menuBar()->actions()) {
      if (title->text() == "&File" || title->text() == "&Help") continue;
      for (const QPointer<QAction>& action : entries_of(*title->menu())) {
        if (action.isNull() || action->text().endsWith("…") || opens_another_case(*action))
          continue;
        action->trigger();
        await_response();
      }
    }
    for (QComboBox* list : window->findChildren<QComboBox*>()) {
      if (list->objectName().isEmpty() || list->objectName() == "speed") continue;
      for (int index = list->count() - 1; index >= 0 && list->isEnabled(); --index) {
        choose(list->objectName(), index);
        await_response();
      }
    }
    return tried;
  }

 private:
  static bool opens_another_case(const QAction& action) {
    return QStringList{"run_bench", "begin_exam", "review"}.contains(action.objectName());
  }

  static std::vector<QPointer<QAction>> entries_of(const QMenu& menu) {
    std::vector<QPointer<QAction>> entries;
    for (QAction* action : menu.actions()) {
      if (action->menu() != nullptr) {
        std::ranges::copy(entries_of(*action->menu()), std::back_inserter(entries));
      } else if (!action->isSeparator()) {
        entries.emplace_back(action);
      }
    }
    return entries;
  }

  void require_running() {
    if (window->fatal_error()) std::rethrow_exception(window->fatal_error());
    if (const auto& failure = session().snapshot().failure) std::rethrow_exception(failure);
  }

  std::set<QString> used_;
};

}  // namespace ablate::test
