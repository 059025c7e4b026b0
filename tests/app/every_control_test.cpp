#include <QLineEdit>
#include <QSettings>

#include "app/ct/ct_view.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/io/files/draft.hpp"
#include "tests/support/control_tour.hpp"

namespace ablate::test {
namespace {

using CutKind = gpu::CutChoice::Kind;

class WindowControls : public ControlTour {
 protected:
  [[nodiscard]] bool hint_has(const char* part) {
    return text_of("hint").find(part) != std::string::npos;
  }
  [[nodiscard]] bool shows(const char* name) { return find(name).isVisible(); }
  [[nodiscard]] const ProbeStatus* resting_probe() {
    const ProbeStatus* held = session().held();
    return held != nullptr && !held->is_moving ? held : nullptr;
  }
  [[nodiscard]] double depth_mm() {
    return resting_probe() != nullptr ? resting_probe()->probe.depth_mm() : 0;
  }

  void tour_fields() {
    use("damage", [&] { return view().field == &field::damage; });
    use("stress", [&] { return view().field == &field::von_mises; });
    use("stress", [&] { return view().field == &field::pressure; });
    choose_each("measure", [&](int index) {
      return find<QComboBox>("measure").itemText(index).toStdString() == view().field->title;
    });
    use("temperature", [&] { return view().field == &field::temperature; });
    use("exaggerate", [&] { return view().exaggeration > 1; });
    use("exaggerate_less", [&] { return view().exaggeration == 1; });
  }

  void tour_view() {
    tour_fields();
    choose_each("cut", [&](int index) { return view().cut.kind == CutKind(index); });
    use("next_cut", [&] { return view().cut.kind == CutKind::axial; });
    use("cut_nearer", [&] { return view().cut.offset_mm > 0; });
    use("cut_farther", [&] { return view().cut.offset_mm == 0; });
    use("cut_to_me", [&] { return view().cut.kind == CutKind::along_probe; });
    const double radius_mm = view().camera.radius_mm;
    use("close_up", [&] { return view().camera.radius_mm < 0.9 * radius_mm; });
    use("overview", [&] { return view().camera.radius_mm == radius_mm; });
    excuse("key_pointer");  // The tests of the keyboard use it.
    toggle("liver", [&] { return view().shows_liver; });
    toggle("vessels", [&] { return view().shows_vessels; });
    toggle("lesion", [&] { return view().shows_lesion; });
    toggle("wall", [&] { return view().shows_wall; });
    toggle("neighbours", [&] { return view().shows_neighbours; });
    toggle("shells", [&] { return view().shows_shells; });
    toggle("show_plan", [&] { return view().shows_plan; });
    toggle("engineering", [&] { return shows("exaggeration"); });
    toggle("instructor", [&] { return shows("hint_text"); });
  }

  void tour_pages() {
    use("show_ct", [&] { return shows("ct_window"); });
    use("show_debrief", [&] { return shows("debrief"); });
    use("show_ultrasound", [&] { return shows("ultrasound"); });
    use("show_sheet", [&] { return shows("sheet"); });
    toggle("hide_pages", [&] { return shows("sheet"); });
    use("begin", [&] { return shows("ultrasound"); });
  }

  void tour_ultrasound() {
    const auto held = [&] { return status().ultrasound; };
    toggle("freeze", [&] { return held().is_frozen; });
    toggle("doppler", [&] { return held().has_doppler; });
    toggle("guide", [&] { return held().guide_mm.has_value(); });
    const auto pair = [&](const char* more, const char* less, double by, auto value) {
      step(more, value, by);
      step(less, value, -by);
    };
    pair("us_tilt_more", "us_tilt_less", 1, [&] { return held().tilt_deg; });
    pair("us_rock_more", "us_rock_less", 2, [&] { return held().rock_deg; });
    pair("us_turn_more", "us_turn_less", 5, [&] { return held().turn_deg; });
    pair("us_depth_more", "us_depth_less", 10, [&] { return held().depth_mm; });
    pair("us_press_more", "us_press_less", 2, [&] { return held().press_mm; });
    pair("us_gain_more", "us_gain_less", 2, [&] { return held().gain_db; });
    pair("slide_up", "slide_down", 2, [&] { return held().at_mm.z; });
    const double front_mm = held().at_mm.y;  // It lies on the right flank.
    use("slide_right", [&] { return held().at_mm.y < front_mm - 1; });
    use("slide_left", [&] { return held().at_mm.y > front_mm - 0.3; });

    // A drag slides the transducer, unless it measures.
    const auto is_measuring = [&] {
      const UltrasoundSettings before = session().ultrasound();
      QWidget& picture = find("ultrasound");
      const QPoint from = picture.mapTo(&*window, picture.rect().center());
      QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, from);
      QTest::mouseMove(window->windowHandle(), from + QPoint(9, 0));
      QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, from + QPoint(9, 0));
      const bool has_stayed = session().ultrasound() == before;
      session().set_ultrasound(before);
      return has_stayed;
    };
    toggle("callipers", is_measuring);
  }

  void tour_scanner() {
    const auto held = [&] { return status().ultrasound; };
    const auto pair = [&](const char* more, const char* less, double by,
                          double UltrasoundSettings::* value) {
      step(more, [&] { return held().*value; }, by);
      step(less, [&] { return held().*value; }, -by);
    };
    using Settings = UltrasoundSettings;
    pair("us_zoom_more", "us_zoom_less", 0.5, &Settings::zoom);
    pair("us_near_more", "us_near_less", 3, &Settings::near_gain_db);
    pair("us_mid_more", "us_mid_less", 3, &Settings::mid_gain_db);
    pair("us_far_more", "us_far_less", 3, &Settings::far_gain_db);
    pair("us_focus_more", "us_focus_less", 10, &Settings::focus_mm);
    pair("us_frequency_more", "us_frequency_less", 0.5, &Settings::megahertz);
    pair("us_smoothing_more", "us_smoothing_less", 0.1, &Settings::smoothing);
    use("spectrum", [&] { return shows("spectrum_view"); });
    pair("us_scale_more", "us_scale_less", 4, &Settings::scale_cm_s);
    pair("us_correction_more", "us_correction_less", 5, &Settings::correction_deg);
    use("spectrum", [&] { return !shows("spectrum_view"); });
    toggle("fusion", [&] { return shows("fused_ct"); });
    use("bolus", [&] { return status().log.bolus_s && held().shows_contrast; });
    use("ceus", [&] { return !held().shows_contrast; });
    use("freeze", [&] { return shows("us_cine"); });
    step("us_cine_less", [&] { return find<QSlider>("us_cine").value(); }, -1);
    step("us_cine_more", [&] { return find<QSlider>("us_cine").value(); }, 1);
    use("freeze", [&] { return !shows("us_cine"); });
  }

  void tour_layouts() {
    const auto seen = [&] {
      return std::array{window->viewport().isVisible(), shows("ultrasound"), shows("ct_window")};
    };
    use("layout_alone", [&] { return seen() == std::array{false, true, false}; });
    use("layout_images", [&] { return seen() == std::array{false, true, true}; });
    use("layout_monitor",
        [&] { return seen() == std::array{true, true, true} && shows("monitor"); });
    use("layout_3d", [&] { return seen() == std::array{true, false, true}; });
    choose("layout", 1);
    wait_for("both images", [&] { return seen() == std::array{false, true, true}; });
    choose("layout", 0);
    use("show_ultrasound", [&] { return seen() == std::array{true, true, false}; });
  }

  void tour_landmarks() {
    toggle("segments", [&] { return view().shows_segments; });
    toggle("palpate", [&] { return view().shows_landmarks; });
  }

  void tour_hands() {
    choose_each("handling", [&](int index) { return session().handling() == Handling(index); });
    use("guided_level", [&] { return session().handling() == Handling::guided; });
    use("guide_angle", [&] { return status().ultrasound.guide_deg == 25; });
    toggle("guide_side", [&] { return status().ultrasound.is_guide_on_left; });
    use("place", [&] { return resting_probe() != nullptr && resting_probe()->is_in_guide; });
    toggle("show_aim", [&] { return shows("aim"); });
    const Beam beam(session().scenario().problem.anatomy.body, status().ultrasound);
    const auto lever = [&](const char* name, const Vec3& towards) {
      const Vec3 before = session().held()->probe.axis();
      use(name, [&] { return glm::dot(session().held()->probe.axis() - before, towards) > 0.005; });
    };
    lever("lever_left", -beam.right);
    lever("lever_right", beam.right);
    lever("lever_up", beam.normal());
    lever("lever_down", -beam.normal());
    const Vec3 side = session().held()->probe.outward(0.25);
    use("twist", [&] { return glm::dot(session().held()->probe.outward(0), side) > 0.99; });
    use("remove", [&] { return status().probes.empty(); });
    toggle("hold_in", [&] { return status().breathing.holds_in_inspiration(); });
    use("freehand", [&] { return session().handling() == Handling::freehand; });
    use("assisted", [&] { return session().handling() == Handling::assisted; });
  }

  void tour_needle() {
    const UltrasoundSettings between_ribs =
        looking_at(session().scenario().problem.anatomy.body, session().scenario().ultrasound,
                   TablePoint({102, 14, -4}));
    session().set_ultrasound(between_ribs);
    wait_for("the transducer",
             [&] { return status().ultrasound.tilt_deg == between_ribs.tilt_deg; });
    use("place", [&] { return hint_has("Click the target"); });
    use("cancel", [&] { return !hint_has("Click the target"); });
    use("hold_breath", [&] { return status().breathing.state() == Breathing::State::held; });
    use("place", [&] { return hint_has("Click the target"); });
    QTest::mouseClick(&find("ultrasound"), Qt::LeftButton);
    wait_for("the needle", [&] { return resting_probe() != nullptr; });
    choose_each("model", [&](int index) {
      return resting_probe() != nullptr &&
             resting_probe()->probe.model.title ==
                 find<QComboBox>("model").itemText(index).toStdString();
    });
    use("to_target", [&] { return depth_mm() > 30; });
    step("withdraw", [&] { return depth_mm(); }, -2);
    step("advance", [&] { return depth_mm(); }, 2);
    use("add", [&] { return view().probe == 1 && hint_has("Click the target"); });
    use("cancel", [&] { return !hint_has("Click the target"); });
    use("next_probe", [&] { return view().probe == 0; });
  }

  void tour_generator() {
    auto& modes_list = find<QComboBox>("mode");
    choose_each("mode", [&](int index) {
      const double watts = find_energy("rf").modes.at(index).default_watts;
      return watts == 0 || find<QDoubleSpinBox>("watts").value() == watts;
    });
    use("next_mode", [&] { return modes_list.currentIndex() == 1; });
    // The tests of the other energies use these.
    for (const char* name : {"switching", "test_pulses"}) excuse(name);
    toggle("coolant", [&] { return status().generator.coolant_switch; });
    toggle("clamp", [&] { return status().is_clamped; });
    toggle("zone_chart",
           [&] { return window->findChild<QWidget*>("zone_chart_view")->isVisible(); });
    toggle("mute", [] { return QSettings().value("is_muted").toBool(); });
    toggle("start", [&] { return status().is_running(); });
    choose("mode", modes_list.findText("Track"));
    EXPECT_TRUE(has_lamp("● Coolant"));
    use("start_held", [&] { return status().is_running() && has_lamp("○ Coolant off"); });
    EXPECT_EQ(session().held()->setting.value().mode, "track");
    const double deepest_mm = depth_mm();
    use("withdraw_slowly", [&] { return session().held()->probe.depth_mm() < deepest_mm - 1; });
    EXPECT_GT(session().held()->probe.depth_mm(), deepest_mm - 10);
    use("start", [&] { return !status().is_running(); });
    use("remove", [&] { return status().probes.empty(); });

    session().place_held("umbrella-20", {70, 20, 0}, {-0.6, -0.8, 0});
    wait_for("the umbrella", [&] { return resting_probe() != nullptr; });
    toggle("deploy", [&] { return session().held()->probe.deployed == 1; });
  }

  [[nodiscard]] bool has_lamp(const QString& text) {
    return std::ranges::count(window->findChildren<QLabel*>("lamp"), text, &QLabel::text) == 1;
  }

  void tour_instructor() {
    use("cough", [&] { return status().motion.to_table(RestPoint()).mm.z > 1; });
    use("lift_pad", [&] { return status().generator.is_pad_lifted; });
    use("fail_pump", [&] { return status().generator.is_pump_broken; });
    use("mend", [&] { return shows("repair"); });
    for (const Part part : all_parts) {
      use(fmt::format("inspect_{}", enum_name(part)).c_str(), [&] {
        const std::vector<CareLog::Inspection>& looks = status().log.care.inspections;
        return !looks.empty() && looks.back().part == part;
      });
      if (status().log.care.is_faulty(part))
        use("repair", [&] { return !status().log.care.is_faulty(part); });
    }
    EXPECT_FALSE(status().generator.is_pad_lifted || status().generator.is_pump_broken);
    find<QLineEdit>("hint_text").setText("Look again");
    use("send_hint", [&] { return status().hint == "Look again"; });
  }

  void tour_care() {
    const auto care = [&]() -> const CareLog& { return status().log.care; };
    use("show_sheet", [&] { return shows("sheet"); });
    use("show_patient", [&] { return shows("patient_monitor"); });
    for (const std::string_view kind : enum_names(Complication::Kind())) {
      const auto has = [&](const auto& list) {
        return !list.empty() && enum_name(list.back().kind) == kind;
      };
      use(fmt::format("start_{}", kind).c_str(), [&] { return has(care().complications); });
      use(fmt::format("call_{}", kind).c_str(), [&] { return has(care().diagnoses); });
    }
    for (const std::string_view remedy : enum_names(Remedy())) {
      use(fmt::format("give_{}", remedy).c_str(),
          [&] { return !care().doses.empty() && enum_name(care().doses.back().remedy) == remedy; });
    }
    use("local", [&] { return !care().numbed_mm.empty(); });
    use("sedation", [&] { return care().anaesthesia == Anaesthesia::sedation; });
    use("general", [&] { return care().anaesthesia == Anaesthesia::general; });
    use("mark_tumour", [&] { return hint_has("Click the tumour"); });
    use("cancel", [&] { return !hint_has("Click the tumour"); });
    excuse("decline_reason");  // The tests of the course use it.
  }

  void tour_ct() {
    const auto& pane = static_cast<app::CtView&>(find("ct_pane_1"));
    const auto is_in = [&](ContrastPhase phase) {
      return pane.content().series && !pane.content().series->scan().is_planning() &&
             pane.content().series->phase() == phase;
    };
    use("scan", [&] { return is_in(ContrastPhase::plain); });
    use("arterial_scan", [&] { return is_in(ContrastPhase::arterial); });
    use("delayed_scan", [&] { return is_in(ContrastPhase::delayed); });
    use("quick_check", [&] { return pane.content().series->scan().protocol.check_mm.has_value(); });
    use("contrast_scan", [&] { return is_in(ContrastPhase::portal); });
    use("next_series", [&] { return pane.content().series->scan().is_planning(); });
    choose("series", find<QComboBox>("series").count() - 1);
    choose_each("ct_window",
                [&](int index) { return pane.look().window == ct_windows.at(index).second; });
    use("next_window", [&] { return pane.look().window != soft_tissue_window; });
    choose_each("ct_planes", [&](int index) {
      return pane.content().title ==
             find<QComboBox>("ct_planes").itemText(index % 4 == 0 ? index + 1 : index);
    });
    use("next_planes", [&] { return !shows("ct_pane_2"); });
    choose_each("ct_comparison", [&](int index) {
      return (pane.content().fused != nullptr) == (index == 2) &&
             shows("ct_pane_2") == (index == 1);
    });
    use("next_comparison", [&] { return shows("ct_pane_2"); });
    step("slice_up", [&] { return pane.look().through_mm.z; }, 2.5);
    step("slice_down", [&] { return pane.look().through_mm.z; }, -2.5);
    use("ct_whole", [&] { return pane.look().zoom == 1; });
    step("ct_zoom_in", [&] { return pane.look().zoom; }, 0.5);
    step("ct_zoom_in", [&] { return pane.look().zoom; }, 0.75);
    step("ct_zoom_out", [&] { return pane.look().zoom; }, -0.75);
    for (const char* mark : {"skin_grid", "tumour_outline"}) {
      QWidget& page = *find("ct_pane_1").parentWidget();
      wait_for("the fine slice", [&] {
        return page.grab().toImage() == page.grab().toImage() &&
               pane.slice().grid.spacing_mm().x < 1;
      });
      QTest::qWait(400);
      const QImage before = page.grab().toImage();
      use(mark, [&] { return page.grab().toImage() != before; });
    }
    // The tests of the consoles use these.
    for (const char* name :
         {"ruler", "angle", "path", "aim_needle", "clear_marks", "margin_short", "margin_adequate"})
      excuse(name);
  }

  void tour_clock() {
    toggle("inject", [&] { return hint_has("dextrose is to go"); });
    toggle("pause", [&] { return session().snapshot().is_paused; });
    use("faster", [&] { return session().snapshot().speed == 2; });
    use("slower", [&] { return session().snapshot().speed == 1; });
    const std::array<double, 6> speeds{1, 2, 5, 10, 20, infinity};
    choose_each("speed", [&](int index) { return session().snapshot().speed == speeds.at(index); });
    use("finish", [&] { return session().snapshot().is_paused && shows("debrief"); });
    toggle("chances",
           [&] { return session().chances().percent_done() || session().chances().uncertainty(); });
    use("leave_debrief", [&] { return shows("side"); });
    use("reset", [&] { return status().log.burns.empty(); });
    use("show_debrief", [&] { return shows("debrief"); });
    use("try_again", [&] { return !session().snapshot().is_paused && shows("side"); });
  }
};

TEST_F(WindowControls, AllWorkOnAPatient) {
  open("cpu", "xcb", "case-1-central");
  const app::Session* first = window->session();
  tour_pages();
  tour_view();
  tour_landmarks();
  tour_ultrasound();
  tour_scanner();
  tour_layouts();
  tour_hands();
  tour_needle();
  tour_generator();
  tour_instructor();
  tour_ct();
  tour_care();
  tour_clock();
  EXPECT_EQ(window->session(), first);
  // These open another case, and the tests of exams use them.
  for (const char* name : {"begin_exam", "review", "margin_tumour"}) excuse(name);
  // These are on the start page, and no part of a case.
  for (const char* name : {"courses", "trainees"}) excuse(name);
  expect_all_used(
      {"&Needle", "&Generator", "&Patient", "&Imaging", "&Simulation", "&View", "Ins&tructor"},
      *window);
}

TEST_F(WindowControls, AllWorkOnTheBench) {
  open("cpu", "xcb", "thesis-thermal");
  wait_for("the end", [&] { return session().snapshot().is_paused; });
  tour_view();
  use("show_setup", [&] { return shows("duration_s"); });
  use("show_views", [&] { return shows("mesh_style"); });
  choose_each("mesh_style", [&](int index) { return view().bench.style == gpu::MeshStyle(index); });
  use("next_style", [&] { return view().bench.style == gpu::MeshStyle::faces; });
  use("keep_run", [&] { return find<QAction>("difference").isEnabled(); });
  toggle("difference", [&] { return view().bench.other != nullptr; });
  use("pick_line", [&] { return hint_has("where the line begins"); });
  use("pick_boundary", [&] { return hint_has("the face that it is to lie on"); });
  for (const char* name : {"pick_source", "pick_sensor"}) {
    use("cancel", [&] { return !hint_has("Esc cancels"); });
    use(name, [&] { return hint_has("Click its place"); });
  }

  // A list of the set-up has its effect on the scenario that is run next.
  QWidget& form = *find("duration_s").parentWidget();
  std::map<std::string, std::string> chosen;
  for (QComboBox* list : form.findChildren<QComboBox*>()) {
    choose(list->objectName(), 1);
    chosen[list->objectName().toStdString()] = list->currentText().toStdString();
  }
  expect_all_used({}, form);
  const std::string before = session().source().text;
  use("run_bench", [&] { return session().source().text != before; });
  EXPECT_GE(chosen.size(), 4);
  const Draft after(session().source().text);
  for (const auto& [key, value] : chosen) EXPECT_EQ(after.get<std::string>(key, ""), value) << key;
  expect_all_used({"&Bench"}, *find("mesh_style").parentWidget());
}

using LongWindowControls = WindowControls;

TEST_F(LongWindowControls, NoneFailsOnTheBench) {
  open("cpu", "xcb", "thesis-thermal");
  const app::Session* first = window->session();
  EXPECT_GT(try_everything(), 60);
  EXPECT_EQ(window->session(), first);
}

}  // namespace
}  // namespace ablate::test
