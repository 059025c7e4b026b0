#include <QApplication>
#include <QWheelEvent>

#include "app/ct/ct_view.hpp"
#include "app/machine/bare_application.hpp"
#include "app/ultrasound/ultrasound_view.hpp"
#include "app/widgets/theme.hpp"
#include "bench/measurements.hpp"
#include "bench/window_driving.hpp"
#include "engine/base/random.hpp"

namespace ablate::bench {
namespace {

constexpr double lesion_grown_s = 120;
constexpr double measuring_s = 15;

/// Fast-forwards into the burn, and leaves it running in real time.
void grow_lesion(const app::MainWindow& window) {
  app::Session& session = *window.session();
  session.set_speed(infinity);
  run_until(window, [&] { return session.status().time_s > lesion_grown_s; });
  session.set_speed(1);
}

void measure(const app::MainWindow& window, const std::string& name, double turns_per_s,
             Figures& figures) {
  app::Session& session = *window.session();
  const auto* echo = static_cast<app::UltrasoundView*>(window.findChild<QWidget*>("ultrasound"));
  const int first_echo = echo != nullptr ? echo->frames_shown() : 0;
  const int first_frame = window.viewport().frames_shown();
  const double first_s = session.status().time_s;
  const double azimuth = session.view().camera.azimuth;
  end_span_of_calls("before");
  const Stopwatch watch;
  run_until(window, [&] {
    session.view().camera.azimuth = azimuth + glm::radians(360.0) * turns_per_s * watch.seconds();
    return watch.seconds() > measuring_s;
  });
  end_span_of_calls(name);
  figures[name + "_fps"] = (window.viewport().frames_shown() - first_frame) / watch.seconds();
  if (echo != nullptr)
    figures[name + "_echo_fps"] = (echo->frames_shown() - first_echo) / watch.seconds();
  figures[name + "_pace"] = (session.status().time_s - first_s) / watch.seconds();
}

/// Turns the wheel to and fro over 100 mm, a notch for each picture.
void scroll(const app::MainWindow& window, const std::string& name, Figures& figures) {
  constexpr double scrolling_s = 6;
  const Stopwatch settling;
  run_until(window, [&] { return settling.seconds() > 1; });
  auto& pane = *static_cast<app::CtView*>(window.findChild<QWidget*>("ct_pane_1"));
  const double middle_mm = pane.look().through_mm.z;
  const double fine_mm = pane.slice().grid.spacing_mm().x;
  int notch = 120;
  double frames = 0;
  double fine_frames = 0;
  const Stopwatch watch;
  for (; watch.seconds() < scrolling_s; ++frames) {
    if (const double off_mm = pane.look().through_mm.z - middle_mm; std::abs(off_mm) > 50)
      notch = off_mm > 0 ? -120 : 120;
    QWheelEvent wheel({}, {}, {}, {0, notch}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&pane, &wheel);
    QApplication::processEvents();
    if (std::abs(pane.height_mm(pane.slice().grid.origin_mm)) > 0.01)
      throw std::runtime_error("a slice was not painted");
    if (pane.slice().grid.spacing_mm().x == fine_mm) ++fine_frames;
  }
  figures[name + "_fps"] = frames / watch.seconds();
  figures[name + "_fine_share"] = fine_frames / frames;
}

}  // namespace

Figures ct_scrolling(const app::Machine& machine, const std::string& scenario) {
  const app::BareApplication<QApplication> application;
  app::apply_theme();
  app::MainWindow window(machine);
  open_at_full_size(window, scenario);
  const auto use = [&](const char* name) { window.findChild<QAction*>(name)->trigger(); };
  use("show_ct");
  use("layout_alone");
  grow_lesion(window);
  Figures figures;
  scroll(window, "planning", figures);
  use("contrast_scan");
  scroll(window, "scan", figures);
  use("layout_3d");
  scroll(window, "beside_3d", figures);
  return figures;
}

Figures window_frames(const app::Machine& machine, const std::string& scenario) {
  const app::BareApplication<QApplication> application;
  app::apply_theme();
  app::MainWindow window(machine);
  open_at_full_size(window, scenario);
  if (!window.session()->scenario().problem.anatomy.is_patient())
    window.viewport().setFixedSize(1280, 800);
  run_until(window, [&] { return window.viewport().frames_shown() > 0; });
  const std::chrono::duration<double> shown_at =
      std::chrono::system_clock::now().time_since_epoch();
  Figures figures{{"first_picture_at_s", shown_at.count()}};

  if (!window.session()->is_scripted()) return figures;
  grow_lesion(window);
  const Stopwatch settling;
  run_until(window, [&] { return settling.seconds() > 1; });
  measure(window, "still", 0, figures);
  measure(window, "orbit", 1 / measuring_s, figures);
  return figures;
}

Figures replay_seeks(const app::Machine& machine, const std::string& file) {
  const Stopwatch opening;
  const app::BareApplication<QApplication> application;
  app::apply_theme();
  app::MainWindow window(machine);
  window.open(file);
  run_until(window, [&] { return window.viewport().frames_shown() > 0; });
  Figures figures{{"open_s", opening.seconds()}};
  app::Session& session = *window.session();
  Random random(1);
  for (int seek = 0; seek < 20; ++seek) {
    const Tick tick = to_ticks(random.between(0, session.length_s()));
    const Stopwatch watch;
    session.player()->seek(tick);
    run_until(window, [&] { return to_ticks(session.status().time_s) == tick; });
    const int frames = window.viewport().frames_shown();
    session.view().camera.zoom(1.0001);  // The frame in flight may show an earlier moment.
    run_until(window, [&] { return window.viewport().frames_shown() > frames; });
    session.view().camera.zoom(1.0001);
    run_until(window, [&] { return window.viewport().frames_shown() > frames + 1; });
    figures["seek_s"] = std::max(figures["seek_s"], watch.seconds());
  }
  return figures;
}

}  // namespace ablate::bench
