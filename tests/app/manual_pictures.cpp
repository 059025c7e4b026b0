// Makes the manual's pictures of the window, by working it. These are no tests: `./dev pictures`
// runs them, and ctest does not.
#include <QDialog>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>

#include "app/instructor/class_dialog.hpp"
#include "app/session/guidance.hpp"
#include "engine/io/files/user_folders.hpp"
#include "tests/support/scripted_hand.hpp"

namespace ablate::test {
namespace {

class ManualPictures : public ScriptedHand {
 protected:
  void open_wide(const std::string& name) {
    open("cpu", "xcb", name);
    widen();
  }
  void widen() { window->setGeometry(0, 0, 1440, 860); }
  QWidget& part(const char* name) { return *window->findChild<QWidget*>(name); }
  QWidget& ultrasound_page() { return *picture().parentWidget(); }

  /// Takes it from the screen, since the 3D view is no widget's painting.
  static QImage grab(const QWidget& widget) {
    QTest::qWait(1500);  // For the slow, fine rendering that follows any change.
    const QPoint corner = widget.mapToGlobal(QPoint());
    return QApplication::primaryScreen()
        ->grabWindow(0, corner.x(), corner.y(), widget.width(), widget.height())
        .toImage();
  }
  static void save(const std::string& name, const QImage& image) {
    ASSERT_TRUE(image.save(app::name_of(source_folder() / "docs/images" / (name + ".png"))));
  }
  static QImage side_by_side(const std::vector<QImage>& images) {
    constexpr int gap = 6;
    int width = -gap;
    for (const QImage& each : images) width += each.width() + gap;
    QImage all(width, images.front().height(), QImage::Format_RGB32);
    all.fill(app::colour::panel);
    QPainter painter(&all);
    for (const QImage& each : images) {
      painter.drawImage(0, 0, each);
      painter.translate(each.width() + gap, 0);
    }
    painter.end();
    return all;
  }

  void run_until(double time_s) {
    wait_for("the moment", [&] {
      if (session().speed() == 1) session().set_speed(20);  // An alarm returns it to real time.
      return session().status().time_s > time_s;
    });
    session().set_speed(1);
  }
  void pass_window_drill(bool finds_it) {
    begin_drill();
    if (finds_it) find_window();
    if (!finds_it) key(Qt::Key_Up);
    settle();
    trigger("finish");
    wait_for("the debrief", [&] { return session().shows_debrief(); });
  }

  Scratch home;
  ScopedEnvironmentVariable data{"XDG_DATA_HOME", home / "data"};
  ScopedEnvironmentVariable config{"XDG_CONFIG_HOME", home / "config"};
};

TEST_F(ManualPictures, Procedure) {
  std::vector<QImage> scans;
  follow_tutorial([&](const std::string& moment) {
    widen();
    if (moment == "sheet") return save("sheet", grab(*window));
    if (moment == "needle") return save("needle", grab(*window));
    scans.push_back(grab(ultrasound_page()));
  });
  save("finding", side_by_side(scans));
  run_until(session().status().time_s + 420);
  wait_for("a burst", [&] { return session().status().generator.watts == 0; });
  wait_for("a burst", [&] { return session().status().generator.watts > 0; });
  save("window", grab(*window));
  session().set_speed(infinity);
  wait_for_text("hint", "Seal the track");
  for (int mode = 0; mode < 3; ++mode) key(Qt::Key_M);
  press_button("start");
  wait_for("a hot tip", [&] { return session().held()->tip_c > 89; });
  run_until(session().status().time_s + 10);
  press_button("withdraw_slowly");
  wait_for_text("hint", "The tip seals the hole");
  save("track", grab(*window));
  wait_for_text("hint", "Press Remove");
  press_button("remove");
  trigger("layout_images");
  trigger("contrast_scan");
  wait_for("the scan", [&] { return session().status().scan != nullptr; });
  QTest::qWait(500);
  trigger("next_comparison");
  save("consoles", grab(*window));
  trigger("layout_3d");
  trigger("finish");
  wait_for("the debrief", [&] { return session().shows_debrief(); });
  QTest::qWait(2000);
  save("debrief", grab(*window));
}

TEST_F(ManualPictures, Guided) {
  open_wide("case-1-central");
  trigger("begin");
  trigger("guided_level");
  wait_for("the bracket", [&] { return session().has_bracket(); });
  trigger("show_aim");
  trigger("guide_angle");
  hold_breath();
  fan_to(tumour());
  rock_guide_to_tumour();
  trigger("place");
  settle();
  push(static_cast<int>(ahead_mm() / 2) - 4);
  save("guided", grab(*window));
}

TEST_F(ManualPictures, Care) {
  open_wide("case-1-central");
  trigger("begin");
  trigger("show_patient");
  trigger("start_pneumothorax");
  run_until(200);
  part("care_page").findChild<QTabWidget*>()->setCurrentIndex(1);
  save("care", grab(part("care_page")).copy(0, 0, part("care_page").width(), 420));
}

TEST_F(ManualPictures, Pulses) {
  open_wide("case-11-hilum-solution");
  run_until(230);
  trigger("close_up");
  save("pulses", grab(*window));
}

TEST_F(ManualPictures, Compare) {
  open_wide("case-9-microwave-solution");
  wait_for("the burn", [&] { return session().status().is_running(); });
  session().runner().set_paused(true);
  trigger("compare");
  window->findChild<QDoubleSpinBox*>("compare_a_watts")->setValue(100);
  static_cast<QPushButton&>(part("Compare")).click();
  wait_for_text("compare_b_facts", "Zone");
  save("compare", grab(part("compare_dialog")));
}

TEST_F(ManualPictures, Patient) {
  open_wide("case-1-central");
  trigger("palpate");
  const QImage ribs = grab(window->viewport());
  trigger("palpate");
  trigger("show_ct");
  trigger("next_planes");
  for (const char* name : {"segments", "wall", "neighbours", "shells"}) trigger(name);
  const QImage slice = grab(part("ct_pane_1"));
  save("patient",
       side_by_side({grab(window->viewport()),
                     slice.scaledToHeight(ribs.height(), Qt::SmoothTransformation), ribs}));
}

TEST_F(ManualPictures, Vessel) {
  const Scratch folder;
  ASSERT_EQ(shell(folder, "$ABLATE export vessel-cool-layer --image a.png --size 1200x700").status,
            0);
  save("vessel", QImage(app::name_of(folder / "a.png")));
}

TEST_F(ManualPictures, Course) {
  make_window("cpu");
  app::remember_guided_finish();
  window->begin({.trainee = "T01"});
  widen();
  for (const auto& [trainee, results] :
       {std::pair("T02", std::vector{false, false, true}), {"T01", {false, true, true}}}) {
    window->findChild<QLineEdit*>("trainee")->setText(trainee);
    for (const bool passes : results) {
      window->open("drill-window");
      pass_window_drill(passes);
      trigger("start_page");
    }
  }
  wait_for_text("course_summary", "1 of");
  save("course", grab(*window));
  const QDialog* results = app::show_class(&*window, *machine, recordings_folder(),
                                           read_class(recordings_folder()), [](const Path&) {});
  save("class", grab(*results));
  delete results;
  trigger("new_scenario");
  wait_for("the editor", [&] { return window->findChild<QWidget*>("editor") != nullptr; });
  QTest::qWait(2000);
  save("editor", grab(part("editor")));
}

}  // namespace
}  // namespace ablate::test
