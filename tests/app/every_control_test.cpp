#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QMenuBar>
#include <QPointer>

#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

class WindowControls : public WindowTest {
 protected:
  /// Triggers each entry of the menus that a case fills, and each choice of every list.
  int try_everything() {
    int tried = 0;
    const app::Session* first = window->session();
    for (const QAction* title : window->menuBar()->actions()) {
      if (title->text() == "&File" || title->text() == "&Help") continue;
      for (const QPointer<QAction>& action : entries_of(*title->menu())) {
        if (action.isNull() || leaves_the_case(*action)) continue;
        EXPECT_FALSE(action->toolTip().isEmpty() || action->shortcut().isEmpty())
            << action->text().toStdString();
        action->trigger();
        let_it_answer();
        ++tried;
      }
    }
    for (QComboBox* choice : window->findChildren<QComboBox*>()) {
      if (choice->objectName().isEmpty() || choice->objectName() == "speed") continue;
      for (int index = choice->count() - 1; index >= 0 && choice->isEnabled(); --index, ++tried) {
        choice->setCurrentIndex(index);
        Q_EMIT choice->activated(index);
        let_it_answer();
      }
    }
    EXPECT_EQ(window->session(), first);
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

  /// Other tests follow these to their ends.
  static bool leaves_the_case(const QAction& action) {
    return action.text().endsWith("…") || action.shortcut() == QKeySequence("Alt+5");
  }

  void let_it_answer() {
    QTest::qWait(110);  // The panels follow the case ten times a second.
    if (window->fatal_error()) std::rethrow_exception(window->fatal_error());
    if (const auto& failure = session().snapshot().failure) std::rethrow_exception(failure);
  }
};

TEST_F(WindowControls, AllWorkOnAPatient) {
  open("cpu", "xcb", "case-1-central");
  EXPECT_GT(try_everything(), 80);
}

TEST_F(WindowControls, AllWorkOnTheBench) {
  open("cpu", "xcb", "thesis-thermal");
  EXPECT_GT(try_everything(), 60);
}

TEST_F(WindowTest, LeavesADialogItsOwnKeys) {
  open("cpu");
  key(Qt::Key_N, Qt::ControlModifier);
  QPointer<QWidget> editor;
  wait_for("the editor",
           [&] { return (editor = window->findChild<QWidget*>("editor")) != nullptr; });
  wait_for("its focus", [&] {
    editor->activateWindow();  // As a window manager would.
    return editor->isActiveWindow();
  });
  QTest::keyClick(editor->windowHandle(), Qt::Key_W, Qt::ControlModifier);
  EXPECT_NE(window->session(), nullptr);
  QTest::keyPress(editor->windowHandle(), Qt::Key_Escape);
  EXPECT_TRUE(editor.isNull() || !editor->isVisible());
}

TEST_F(WindowTest, OpensOnTheCaseSheetAndKeepsFinishInReachBesideTheDocks) {
  open("cpu", "xcb", "case-2-vein");
  EXPECT_THAT(text_of("hint"), testing::HasSubstr("case sheet"));
  key(Qt::Key_F11);
  key(Qt::Key_F12);
  wait_for("the docks", [&] { return window->findChild<QDockWidget*>("Details")->isVisible(); });
  QTest::qWait(110);
  EXPECT_TRUE(window->findChild<QToolButton*>("finish")->isVisible());

  press_button("finish");
  wait_for_text("hint", "margin is painted");
  const QColor untreated = colour_on_screen(session().scene().tumours().at(0).centre_mm);
  EXPECT_GT(untreated.red(), 2 * untreated.blue());
}

TEST_F(WindowTest, RemembersItsLayout) {
  open("cpu", "xcb", "thesis-heat-constant");
  window->resize(1444, 777);
  key(Qt::Key_F12);
  wait_for("the dock", [&] { return window->findChild<QDockWidget*>("Details")->isVisible(); });

  window.emplace(*machine);
  window->open("thesis-heat-constant");
  wait_for("the case", [&] { return window->session() != nullptr; });
  EXPECT_EQ(window->size(), QSize(1444, 777));
  EXPECT_TRUE(window->findChild<QDockWidget*>("Details")->isVisible());
}

}  // namespace
}  // namespace ablate::test
