#include <QDockWidget>
#include <QPointer>

#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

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
  wait_for_text("hint", "Click an item");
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
