#pragma once

#include <gmock/gmock.h>

#include <QApplication>
#include <QScreen>
#include <QTest>
#include <QWindow>

#include "app/machine/bare_application.hpp"
#include "app/widgets/theme.hpp"
#include "app/window/main_window.hpp"
#include "tests/support/files.hpp"
#include "tests/support/timeout.hpp"

namespace ablate::test {

/// The real window on a case, with events sent as the window system would send them.
class WindowTest : public testing::Test {
 protected:
  void open(const std::string& backend, const char* platform = "xcb",
            const std::string& name = "first-burn") {
    make_window(backend, platform);
    window->open(name);
    wait_for("the first picture",
             [&] { return window->viewport().frames_shown() > 0 && window->isActiveWindow(); });
  }

  void make_window(const std::string& backend, const char* platform = "xcb") {
    qputenv("QT_QPA_PLATFORM", platform);
    application.emplace();
    app::apply_theme();
    machine.emplace(app::MachineChoice{backend});
    window.emplace(*machine);
  }

  void wait_for(const std::string& what, const std::function<bool()>& holds) {
    if (!QTest::qWaitFor([&] { return window->fatal_error() || holds(); }, timeout_ms())) {
      throw std::runtime_error("waited in vain for " + what + "; the hint is: " + text_of("hint"));
    }
    if (window->fatal_error()) std::rethrow_exception(window->fatal_error());
  }

  void wait_for_text(const char* label, const std::string& part) {
    wait_for(part, [&] { return text_of(label).find(part) != std::string::npos; });
  }

  std::string text_of(const char* label) {
    return window->findChild<QLabel*>(label)->text().toStdString();
  }
  app::Session& session() { return *window->session(); }
  void key(Qt::Key code, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(window->windowHandle(), code, modifiers);
  }
  void press_button(const char* name) {
    auto* button = window->findChild<QToolButton*>(name);
    wait_for(name, [&] { return button->isEnabled(); });
    QTest::mouseClick(button, Qt::LeftButton);
  }

  QPoint place_of(const Vec3& point_mm) {
    const QSize size = window->viewport().size();
    const glm::ivec2 at =
        glm::round(session().view().camera.to_screen(point_mm, {size.width(), size.height()}));
    return {at.x, at.y};
  }

  /// Returns the window that receives the 3D view's events, and `position` in its coordinates.
  std::pair<QWindow*, QPoint> in_view(const QPoint& position) {
    if (auto* native_window = qobject_cast<QWindow*>(window->viewport().input()))
      return {native_window, position};
    return {window->windowHandle(), window->viewport().mapTo(&*window, position)};
  }

  void drag(const QPoint& from, const QPoint& to, Qt::MouseButton button = Qt::LeftButton) {
    QWindow* target = in_view(from).first;
    QTest::mouseMove(target, in_view(from).second);
    QTest::mousePress(target, button, {}, in_view(from).second);
    QTest::mouseMove(target, in_view(to).second);
    QTest::mouseRelease(target, button, {}, in_view(to).second);
  }

  void type_number(const char* name, const QString& text) {
    auto* box = window->findChild<QDoubleSpinBox*>(name);
    wait_for(name, [&] { return box->isEnabled(); });
    box->setFocus();
    box->selectAll();
    QTest::keyClicks(box, text);
    QTest::keyClick(box, Qt::Key_Return);
  }

  void wait_for_needle(const std::function<bool(const Probe&)>& holds) {
    wait_for("the needle", [&] {
      const ProbeStatus* held = session().held();
      return held != nullptr && !held->is_moving && holds(held->probe);
    });
  }

  QColor colour_on_screen(const Vec3& point_mm) {
    const int frames = window->viewport().frames_shown();
    session().view().camera.zoom(1.0001);
    wait_for("new frames", [&] { return window->viewport().frames_shown() > frames + 1; });
    return colour_now(point_mm);
  }

  QColor colour_now(const Vec3& point_mm) {
    const QPoint at = window->viewport().mapToGlobal(place_of(point_mm));
    return QApplication::primaryScreen()
        ->grabWindow(0, at.x(), at.y(), 1, 1)
        .toImage()
        .pixelColor(0, 0);
  }

  std::optional<app::Machine> machine;
  std::optional<app::BareApplication<QApplication>> application;
  std::optional<app::MainWindow> window;
};

}  // namespace ablate::test
