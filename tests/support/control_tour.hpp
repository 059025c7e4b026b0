#pragma once

#include <QComboBox>
#include <QMenuBar>
#include <QPointer>
#include <set>

#include "tests/support/window_fixture.hpp"

namespace ablate::test {

/// Uses the window's controls one by one, each against the effect that it must have.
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

  /// Triggers the entry, and waits for an effect that was not there before.
  void use(const char* name, const Holds& effect) {
    QAction& action = find<QAction>(name);
    let_panels_follow();
    wait_for(std::string("the use of ") + name, [&] { return action.isEnabled(); });
    EXPECT_FALSE(effect()) << name << " has nothing to do";
    action.trigger();
    wait_for(std::string("the effect of ") + name, effect);
    require_running();
    used_.insert(name);
  }
  /// Uses it twice: to change that state, and to change it back.
  void toggle(const char* name, const Holds& state) {
    const bool before = state();
    use(name, [&] { return state() != before; });
    use(name, [&] { return state() == before; });
  }
  /// The effect is that the value changes by that much.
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
  /// From the last choice to the first.
  void choose_each(const char* name, const std::function<bool(int)>& effect) {
    for (int index = find<QComboBox>(name).count() - 1; index >= 0; --index) {
      choose(name, index);
      wait_for(name + (" " + std::to_string(index)), [&] { return effect(index); });
      require_running();
    }
  }

  /// So that a new control fails the test until it has a check. Those that open a dialog have tests
  /// of their own.
  void expect_all_used(const std::set<QString>& menus, const QWidget& holder_of_lists) {
    for (const QAction* title : window->menuBar()->actions()) {
      if (!menus.contains(title->text())) continue;
      for (const QAction* action : entries_of(*title->menu())) {
        const std::string text = action->text().toStdString();
        EXPECT_FALSE(action->toolTip().isEmpty() || action->shortcut().isEmpty()) << text;
        EXPECT_TRUE(text.ends_with("…") || used_.contains(action->objectName()))
            << text << " has no check";
      }
    }
    for (const QComboBox* list : holder_of_lists.findChildren<QComboBox*>()) {
      EXPECT_TRUE(list->objectName().isEmpty() || used_.contains(list->objectName()))
          << list->objectName().toStdString() << " has no check";
    }
  }

  /// They do so ten times a second.
  static void let_panels_follow() { QTest::qWait(110); }

  /// Triggers each entry of the menus that a case fills, and each choice of every list, whether or
  /// not it makes sense at that moment. Returns how many there were.
  int try_everything() {
    int tried = 0;
    const auto let_it_answer = [&] {
      let_panels_follow();
      require_running();
      ++tried;
    };
    for (const QAction* title : window->menuBar()->actions()) {
      if (title->text() == "&File" || title->text() == "&Help") continue;
      for (const QPointer<QAction>& action : entries_of(*title->menu())) {
        if (action.isNull() || action->text().endsWith("…") || action->objectName() == "run_bench")
          continue;
        action->trigger();
        let_it_answer();
      }
    }
    for (QComboBox* list : window->findChildren<QComboBox*>()) {
      if (list->objectName().isEmpty() || list->objectName() == "speed") continue;
      for (int index = list->count() - 1; index >= 0 && list->isEnabled(); --index) {
        choose(list->objectName(), index);
        let_it_answer();
      }
    }
    return tried;
  }

 private:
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
