// The CT workstation and the ultrasound console, worked with the mouse and the keys.
#include <QMenuBar>
#include <QTextBrowser>

#include "app/ct/ct_marks.hpp"
#include "app/ultrasound/ultrasound_view.hpp"
#include "tests/support/control_tour.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

constexpr Vec3 tumour_mm{102, 14, -4};

class WindowConsoles : public ControlTour {
 protected:
  /// Opens the first case's patient with that tumour, and begins a practice.
  void open_patient(const std::string& tumour, const std::string& more = "") {
    const Path file =
        folder.write("case.toml", "format = 2\n" + more +
                                      "\n[anatomy]\npatient = 'adult'\nseed = "
                                      "3\n[[anatomy.tumour]]\ncentre_mm = [102, 14, -4]\n" +
                                      tumour);
    open("cpu", "xcb", file.string());
    press_button("begin");
    wait_for("the practice", [&] { return !session().is_briefing() && status().time_s > 0.1; });
  }

  app::CtView& pane(int number = 1) {
    wait_for_panels();
    return static_cast<app::CtView&>(find(QString("ct_pane_%1").arg(number)));
  }
  app::UltrasoundView& picture() { return static_cast<app::UltrasoundView&>(find("ultrasound")); }

  void drag_in(QWidget& widget, const QPointF& from, const QPointF& to,
               Qt::MouseButton button = Qt::LeftButton) {
    const auto place = [&](const QPointF& at) { return widget.mapTo(&*window, at.toPoint()); };
    QTest::mouseMove(window->windowHandle(), place(from));
    QTest::mousePress(window->windowHandle(), button, {}, place(from));
    QTest::mouseMove(window->windowHandle(), place(to));
    QTest::mouseRelease(window->windowHandle(), button, {}, place(to));
  }
  void drag_on_ct(const Vec3& from_mm, const Vec3& to_mm) {
    app::CtView& view = pane();
    drag_in(view, view.pixel_of(from_mm), view.pixel_of(to_mm));
  }
  static void turn_wheel(QWidget& widget, const QPointF& at, int notches,
                         Qt::KeyboardModifiers keys = {}) {
    QWheelEvent event(at, widget.mapToGlobal(at.toPoint()), {}, {0, 120 * notches}, {}, keys,
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(&widget, &event);
  }

  void scan(const char* button) {
    const auto before = status().scan;
    press_button(button);
    wait_for("the scan", [&] { return status().scan != before; });
    wait_for("its slices", [&] {
      return pane().content().series->scan().at_s == status().scan->at_s &&
             pane().slice().grid.size.x > 0;
    });
  }
  void hold_breath() {
    if (status().breathing.state() == Breathing::State::free) press_button("hold_breath");
    wait_for_text("breath", "Held");
  }
  void run_to(double time_s) {
    session().set_speed(std::min(time_s - status().time_s, 10.0));
    wait_for("that time", [&] { return status().time_s >= time_s; });
    session().set_speed(1);
  }
  /// Returns the mean green of the ultrasound within 2 mm of a point.
  double echo_at(const Vec3& point_mm) {
    const int frames = picture().frames_shown();
    wait_for("a new picture", [&] { return picture().frames_shown() > frames + 1; });
    const QImage image = picture().grab().toImage();
    const QPoint centre = picture().pixel_of(TablePoint(point_mm)).toPoint();
    double sum = 0;
    for (int step = 0; step < 81; ++step)
      sum += image.pixelColor(centre + QPoint(step % 9 - 4, step / 9 - 4)).green();
    return sum / 81;
  }
  void look_at_tumour() {
    session().set_ultrasound(looking_at(session().scenario().problem.anatomy.body,
                                        {.at_mm = {148, 39, -3}, .turn_deg = 25},
                                        TablePoint(tumour_mm)));
    hold_breath();
  }

  Scratch folder;
};

class WindowCtAlone : public WindowConsoles {
 protected:
  /// Plans a path on the CT, checks the needle on it, burns, seals the track, and takes the needle
  /// out.
  void treat(const Vec3& target_mm, const char* minutes) {
    constexpr Vec3 way_in{-23.3, -39, 10};
    if (find<QAction>("clear_marks").isEnabled()) press_button("clear_marks");
    press_button("path");
    scroll_to(target_mm.z - way_in.z);
    drag_on_ct(target_mm - way_in, target_mm - way_in);
    scroll_to(target_mm.z);
    drag_on_ct(target_mm, target_mm);
    wait_for_text("ct_facts", "mm deep");
    EXPECT_THAT(text_of("ct_facts"),
                testing::ContainsRegex("side angle 3[012]°, cranial angle -1[23]°"));
    press_button("aim_needle");
    wait_for_needle([](const Probe& probe) { return probe.depth_mm() <= 0; });
    hold_breath();
    press_button("to_target");
    wait_for_needle([](const Probe& probe) { return probe.depth_mm() > 50; });
    EXPECT_LT(glm::distance(session().held()->probe.zone_centre().mm, target_mm), 2.5);
    scan("quick_check");
    EXPECT_GT(std::ranges::max(pane().slice().values), 1500);
    press_button("hold_breath");
    choose("mode", find<QComboBox>("mode").findText("Pulsed"));
    type_number("timer", minutes);
    burn([&] { session().set_speed(infinity); });
    choose("mode", find<QComboBox>("mode").findText("Track"));
    burn([&] {
      run_to(status().time_s + 10);
      key(Qt::Key_W);
      session().set_speed(infinity);
    });
    press_button("remove");
    wait_for("its removal", [&] { return status().probes.empty(); });
    session().set_speed(1);
  }

  void burn(const std::function<void()>& meanwhile) {
    press_button("start");
    wait_for("the burn", [&] { return status().is_running(); });
    meanwhile();
    while (status().is_running()) {
      const double now_s = status().time_s;
      wait_for("the burn to go on",
               [&] { return !status().is_running() || status().time_s > now_s + 20; });
    }
  }

  void scroll_to(double z_mm) {
    app::CtView& view = pane();
    turn_wheel(view, view.rect().center(), qRound((z_mm - view.look().through_mm.z) / 2.5));
  }

  /// Reads the slice as a radiologist would, and returns the middle of what enhances like carcinoma
  /// within its outline.
  std::optional<Vec3> enhancing_nodule() {
    const app::CtView& view = pane();
    const TumourOutline outline(session().scenario().problem, session().scene().tumours().at(0));
    Vec3 sum_mm{};
    double count = 0;
    for (std::size_t pixel = 0; pixel < view.slice().values.size(); ++pixel) {
      const Vec3 at_mm = view.slice().grid.position_mm(view.slice().grid.place(pixel));
      if (view.slice().values[pixel] < 95 || glm::distance(at_mm, tumour_mm) > 12 ||
          outline.distance_mm(view.content().series->rest_position(at_mm)) > 0)
        continue;
      sum_mm += at_mm;
      ++count;
    }
    return count > 5 ? std::optional(sum_mm / count) : std::nullopt;
  }
};

using LongWindowCtAlone = WindowCtAlone;

TEST_F(LongWindowCtAlone, FindsAResidueOnTheContrastScanAndTreatsIt) {
  open_patient("diameter_mm = 10\nkind = 'hcc'", "allow.aids = ['ct', 'breath-hold']");
  EXPECT_EQ(window->findChild<QWidget*>("ultrasound"), nullptr);
  key(Qt::Key_F5, Qt::ShiftModifier);
  for (int zoom = 0; zoom < 2; ++zoom) key(Qt::Key_Z, Qt::ShiftModifier);
  treat(tumour_mm + Vec3(-8, 4.8, 0), "2");

  scan("arterial_scan");
  scroll_to(tumour_mm.z);
  const Vec3 residue_mm = enhancing_nodule().value();
  EXPECT_GT(residue_mm.x, tumour_mm.x);
  press_button("margin_short");
  drag_on_ct(residue_mm, residue_mm);
  wait_for("the call", [&] { return !status().log.margin_calls.empty(); });
  treat(tumour_mm, "12");

  scan("arterial_scan");
  scroll_to(tumour_mm.z);
  EXPECT_EQ(enhancing_nodule(), std::nullopt);
  press_button("margin_adequate");
  press_button("finish");
  const auto debrief = [&] { return find<QTextBrowser>("debrief").toPlainText().toStdString(); };
  wait_for("the debrief", [&] { return !debrief().empty(); });
  EXPECT_THAT(debrief(), testing::StartsWith("Passed"));
  EXPECT_THAT(debrief(), HasSubstr("rightly called the margin short"));
  EXPECT_THAT(debrief(), HasSubstr("rightly called the margin adequate"));
  EXPECT_THAT(debrief(), HasSubstr("2 CT scans and 2 quick checks"));
  EXPECT_TRUE(window->viewport().isVisible());
}

TEST_F(WindowConsoles, FindAnIsoechoicTumourByContrastAndByFusion) {
  open_patient("diameter_mm = 14\nkind = 'metastasis'\necho = 'isoechoic'");
  key(Qt::Key_F5, Qt::ShiftModifier);
  look_at_tumour();
  const Beam beam(session().scenario().problem.anatomy.body, session().ultrasound());
  const auto tumour_share = [&] {
    return echo_at(tumour_mm) / echo_at(tumour_mm - 12.0 * beam.down);
  };
  EXPECT_NEAR(measured("on grey scale", tumour_share()), 1, 0.2);

  press_button("bolus");
  wait_for("the bolus", [&] { return status().log.bolus_s.has_value(); });
  run_to(status().time_s + 55);
  hold_breath();
  EXPECT_LT(measured("in the portal phase", tumour_share()), 0.4);
  press_button("ceus");

  // The tumour is the darkest liver of the fused CT, and a click on it aims the needle.
  press_button("fusion");
  QWidget& fused = find("fused_ct");
  wait_for("the fused CT",
           [&] { return fused.isVisible() && picture().moment().settings.has_fusion; });
  wait_for_panels();
  const QImage image =
      fused.grab()
          .toImage()
          .convertToFormat(QImage::Format_Grayscale8)
          .scaled(fused.size() / 8, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
  const gpu::FanLayout fan({fused.width(), fused.height()}, beam.window);
  std::pair<int, QPoint> darkest{255, {}};
  for (int index = 0; index < image.width() * image.height(); ++index) {
    const QPoint cell(index % image.width(), index / image.width());
    const QPoint at = 8 * cell + QPoint(4, 4);
    const Vec3 point_mm = beam.point_at(fan.place_of({at.x(), at.y()})).mm;
    const bool is_near = glm::distance(point_mm, tumour_mm) < 20 &&
                         session().scenario().problem.anatomy.organ->level(point_mm) > 6;
    if (is_near && qGray(image.pixel(cell)) < darkest.first)
      darkest = {qGray(image.pixel(cell)), at};
  }
  press_button("place");
  QTest::mouseClick(&fused, Qt::LeftButton, {}, darkest.second);
  wait_for_needle([](const Probe&) { return true; });
  press_button("to_target");
  wait_for_needle([](const Probe& probe) { return probe.depth_mm() > 30; });
  EXPECT_LT(measured("miss by fusion, mm",
                     glm::distance(session().held()->probe.zone_centre().mm, tumour_mm)),
            7);
}

/// Returns the two places along a line at which the picture is half way between its middle and its
/// ends.
QLineF edges_across(QWidget& view, const QPointF& centre, double reach) {
  const QImage image = view.grab().toImage();
  const auto grey = [&](double x) {
    double sum = 0;
    for (int row = -6; row <= 6; ++row)
      sum += qGray(image.pixel((centre + QPointF(x, row)).toPoint())) / 13.0;
    return sum;
  };
  const auto mean = [&](double from, double to) {
    double sum = 0;
    for (int step = 0; step < 20; ++step)
      sum += grey(reach * std::lerp(from, to, step / 19.0)) / 20;
    return sum;
  };
  const auto edge = [&](double side) {
    const double half = (mean(0.1 * side, 0.5 * side) + mean(0.85 * side, side)) / 2;
    // Counting the dark pixels keeps one dark speckle from moving the edge.
    int dark = static_cast<int>(0.5 * reach);
    for (int x = dark; x < reach; ++x) dark += grey(side * (x + 0.5)) < half ? 1 : 0;
    return centre + QPointF(side * dark, 0);
  };
  return {edge(-1), edge(1)};
}

TEST_F(WindowConsoles, RulerAndCallipersMeasureASphere) {
  open_patient("diameter_mm = 20\noutlined = true");
  key(Qt::Key_F5, Qt::ShiftModifier);
  view().shows_shells = false;
  look_at_tumour();
  static_cast<void>(echo_at(tumour_mm));
  turn_wheel(picture(), picture().pixel_of(TablePoint(tumour_mm)), 6, Qt::ControlModifier);
  static_cast<void>(echo_at(tumour_mm));
  press_button("callipers");
  const QPointF middle = picture().pixel_of(TablePoint(tumour_mm));
  const double mm_pixels = 1 / gpu::FanLayout({picture().width(), picture().height()},
                                              ImageWindow(session().ultrasound()))
                                   .pixel_mm;
  const QLineF echo = edges_across(picture(), middle, 14 * mm_pixels);
  drag_in(picture(), echo.p1(), echo.p2());
  EXPECT_NEAR(measured("callipers", picture().callipers_mm().value()), 20, 1);

  key(Qt::Key_F7);
  app::CtView& ct = pane();
  turn_wheel(ct, ct.pixel_of(tumour_mm), 5, Qt::ControlModifier);
  const QLineF span = edges_across(pane(), ct.pixel_of(tumour_mm), 14 * ct.pixels_per_mm());
  press_button("ruler");
  drag_in(ct, span.p1(), span.p2());
  wait_for_text("ct_facts", "Ruler: ");
  EXPECT_NEAR(measured("ruler", std::stod(text_of("ct_facts").substr(7))), 20, 1);

  press_button("angle");
  drag_in(ct, {60, 60}, {160, 60});
  drag_in(ct, {110, 110}, {110, 110});
  wait_for_text("ct_facts", "Angle: 45°");
}

TEST_F(WindowConsoles, TheCtHasTheMouseOfAViewer) {
  open_patient("diameter_mm = 12");
  key(Qt::Key_F7);
  app::CtView& axial = pane();
  const app::CtLook first = axial.look();
  const QPointF place = axial.pixel_of(tumour_mm);
  turn_wheel(axial, place, 3, Qt::ControlModifier);
  EXPECT_GT(pane(2).look().zoom, 1.5);
  EXPECT_LT(QLineF(axial.pixel_of(tumour_mm), place).length(), 0.01);
  drag_in(axial, {100, 100}, {130, 90}, Qt::MiddleButton);
  EXPECT_LT(QLineF(axial.pixel_of(tumour_mm), place + QPointF(30, -10)).length(), 0.01);
  turn_wheel(axial, place, 2);
  EXPECT_NEAR(axial.look().through_mm.z, first.through_mm.z + 5, 1e-9);
  drag_in(axial, {100, 100}, {60, 120}, Qt::RightButton);
  EXPECT_LT(axial.look().window.width_hu, first.window.width_hu);
  EXPECT_GT(axial.look().window.level_hu, first.window.level_hu);
  QTest::mouseDClick(&pane(3), Qt::LeftButton);
  EXPECT_EQ(pane().content().title, "Sagittal");
  EXPECT_FALSE(pane(2).isVisible());

  scan("contrast_scan");
  choose("ct_comparison", 1);
  EXPECT_TRUE(pane(1).content().series->scan().is_planning());
  EXPECT_FALSE(pane(2).content().series->scan().is_planning());
  turn_wheel(pane(1), {}, 1);
  EXPECT_EQ(pane(1).look(), pane(2).look());
}

TEST_F(WindowConsoles, ColourBoxGateAndCineFollowTheMouse) {
  open_patient("diameter_mm = 12");
  const auto pixel_of = [&](const glm::dvec2& image_mm) {
    wait_for("the picture", [&] { return picture().moment().settings == session().ultrasound(); });
    return picture().pixel_of(
        Beam(session().scenario().problem.anatomy.body, session().ultrasound()).point_at(image_mm));
  };
  press_button("doppler");
  const UltrasoundSettings first = session().ultrasound();
  drag_in(picture(), pixel_of(first.box_mm), pixel_of(first.box_mm + 20.0));
  EXPECT_LT(glm::distance(session().ultrasound().box_mm, first.box_mm + 20.0), 1);
  EXPECT_EQ(session().ultrasound().at_mm, first.at_mm);
  press_button("spectrum");
  drag_in(picture(), pixel_of({-30, 100}), pixel_of({-30, 100}));
  EXPECT_LT(glm::distance(session().ultrasound().gate_mm, {-30, 100}), 1);

  wait_for("some pictures", [&] { return picture().cine_length() > 5; });
  press_button("freeze");
  wait_for("the freeze", [&] { return picture().moment().settings.is_frozen; });
  const double frozen_s = picture().moment().time_s;
  for (int notch = 0; notch < 3; ++notch) turn_wheel(picture(), {}, 1);
  EXPECT_LT(picture().moment().time_s, frozen_s - 0.15);
}

TEST_F(WindowConsoles, NoTwoControlsShareANameOrAKey) {
  open_patient("diameter_mm = 12");
  std::map<QString, int> uses;
  const std::function<void(const QList<QAction*>&)> count = [&](const QList<QAction*>& actions) {
    for (const QAction* action : actions) {
      if (action->menu() != nullptr) count(action->menu()->actions());
      if (action->shortcut().isEmpty()) continue;
      ++uses[action->text()];
      ++uses["key " + action->shortcut().toString()];
    }
  };
  count(window->menuBar()->actions());
  wait_for_panels();
  for (const QLabel* label : window->findChildren<QLabel*>("knob"))
    ++uses[label->text().section(' ', 0, 0)];
  for (const QLabel* label : window->findChildren<QLabel*>("caption")) {
    if (label->isVisible() && !label->text().isEmpty()) ++uses[label->text()];
  }
  EXPECT_GT(uses.size(), 250);
  for (const auto& [name, times] : uses) EXPECT_EQ(times, 1) << name.toStdString();
}

}  // namespace
}  // namespace ablate::test
