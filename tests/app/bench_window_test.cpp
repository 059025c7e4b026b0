#include <QAbstractButton>
#include <QLineEdit>
#include <QMessageBox>
#include <set>

#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

TEST_F(WindowTest, PicksASourceOnTheBenchAndShowsTheDifference) {
  open("cpu", "xcb", "thesis-heat-constant");
  const auto click = [&](const Vec3& point_mm) { drag(place_of(point_mm), place_of(point_mm)); };
  const auto wait_for_time = [&](double time_s) {
    wait_for("the time", [&] { return session().status().time_s >= time_s; });
  };
  std::set<QKeySequence> keys;
  for (const QAction* action : window->findChildren<QAction*>()) {
    EXPECT_TRUE(action->shortcut().isEmpty() || keys.insert(action->shortcut()).second)
        << action->text().toStdString();
  }
  session().set_speed(infinity);
  wait_for_time(20);
  wait_for_text("phases", "heat");
  press_button("keep_run");

  const Vec3 added_mm(0.5, 0, 0.5);
  key(Qt::Key_2, Qt::AltModifier);
  click(added_mm);
  const app::Session* first = window->session();
  key(Qt::Key_5, Qt::AltModifier);
  wait_for("the new run", [&] {
    return window->session() != first && session().scenario().problem.sources.size() == 2;
  });
  EXPECT_LT(glm::distance(session().scenario().problem.sources[1].at_mm, added_mm), 0.02);

  wait_for_time(1);
  wait_for("the keyboard", [&] { return window->isActiveWindow(); });
  press_button("difference");
  wait_for("the difference", [&] { return session().scene().findings().scale.low < -10; });
  const QColor warmer = colour_on_screen(added_mm + Vec3(0.04, 0, 0.02));
  EXPECT_GT(warmer.red(), warmer.blue() + 25);
  window->findChild<QLineEdit*>("range_high")->setText("2,5");
  wait_for("the range", [&] { return session().scene().findings().scale.high == 2.5; });

  key(Qt::Key_9);
  click({-0.8, 0, 0});
  click({0.8, 0, 0});
  wait_for("the line", [&] { return session().view().bench.line.has_value(); });
  EXPECT_NEAR(session().view().bench.line->to.x, 0.8, 0.02);
}

TEST_F(WindowTest, AsksBeforeItDropsAChangedSetUp) {
  open("cpu", "xcb", "thesis-heat-constant");
  window->findChild<QLineEdit*>("duration_s")->setText("7");
  const auto close_case = [&](QMessageBox::StandardButton answer) {
    QTimer::singleShot(0, [=] {
      qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(answer)->click();
    });
    window->findChild<QAction*>("start_page")->trigger();
  };
  close_case(QMessageBox::Cancel);
  EXPECT_NE(window->session(), nullptr);
  close_case(QMessageBox::Discard);
  EXPECT_EQ(window->session(), nullptr);
}

}  // namespace
}  // namespace ablate::test
