#include "app/window/application.hpp"

#include <fmt/format.h>

#include <QApplication>
#include <QLoggingCategory>

#include "app/machine/bare_application.hpp"
#include "app/window/main_window.hpp"
#include "app/window/theme.hpp"

#include "engine/io/cases.hpp"

namespace ablate::app {
namespace {

constexpr const char* no_display =
    "the window cannot open, as no display answers; start it on a desktop, or use `ablate run`";

/// Qt warns at length and then aborts if the display does not answer.
void exit_without_display(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& /*text*/) {
  if (type != QtFatalMsg) return;
  fmt::print(stderr, "ablate: {}\n", no_display);
  std::_Exit(1);
}

}  // namespace

void run_window(const CaseChoice& wanted, const MachineChoice& choice) {
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    // A fault in the file is the more useful news.
    if (is_replay_file(wanted.name)) {
      static_cast<void>(read_replay(wanted.name));
    } else if (!wanted.name.empty()) {
      static_cast<void>(open_case(wanted.name));
    }
    throw std::runtime_error(no_display);
  }
  const Machine machine(choice);
  if (!machine.device()) {
    throw std::runtime_error("the window cannot draw: " + machine.why_no_device());
  }

  QApplication::setAttribute(Qt::AA_EnableHighDpiScaling);
  // Of races over the focus, and of a missing sound server.
  QLoggingCategory::setFilterRules("qt.qpa.xcb.warning=false\ndefault.warning=false");
  const QtMessageHandler usual = qInstallMessageHandler(exit_without_display);
  const Bare<QApplication> application;
  apply_theme();
  qInstallMessageHandler(usual);

  MainWindow window(machine);
  window.begin(wanted);
  QApplication::exec();
  if (window.fatal_error()) std::rethrow_exception(window.fatal_error());
}

}  // namespace ablate::app
