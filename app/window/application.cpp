#include "app/window/application.hpp"

#include <fmt/format.h>

#include <QApplication>
#include <QLoggingCategory>
#include <QPointer>
#include <QThread>

#include "app/machine/bare_application.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/machine/translation.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/widgets/theme.hpp"
#include "app/window/main_window.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"
#include "engine/platform/interrupt.hpp"

namespace ablate::app {
namespace {

constexpr const char* no_display =
    "the window cannot open, as no display answers; start it on a desktop, or use `ablate run`";

/// Replaces Qt's long warning and abort with a one-line error if the display does not answer.
void exit_without_display(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& /*text*/) {
  if (type != QtFatalMsg) return;
  fmt::print(stderr, "ablate: {}\n", no_display);
  std::_Exit(1);
}

/// Catches exceptions from event handlers, so that the program shuts down cleanly instead of
/// aborting.
class Application final : public QApplication {
 public:
  using QApplication::QApplication;

  bool notify(QObject* receiver, QEvent* event) override {
    try {
      return QApplication::notify(receiver, event);
    } catch (const std::exception&) {
      for (QWidget* widget : topLevelWidgets()) {
        if (auto* window = dynamic_cast<MainWindow*>(widget))
          window->fail(std::current_exception());
      }
      return true;
    }
  }
};

/// Shows a fatal error to users who have no terminal. The box times out, so that it does not block
/// an unattended machine.
void show_fatal_error(const std::exception_ptr& failure) {
  constexpr double shown_s = 15;
  const QPointer box = show_message(nullptr, Tr::tr("Ablate has stopped"),
                                    Tr::tr("Ablate cannot go on: %1.\n\nWhat was done is saved "
                                           "among the recordings, on the start page.")
                                        .arg(to_qt(explanation(failure))));
  for (const Stopwatch shown;
       box && box->isVisible() && !is_interrupted() && shown.seconds() < shown_s;) {
    QApplication::processEvents();
    QThread::msleep(20);
  }
  delete box;
}

}  // namespace

void run_window(const CaseChoice& wanted, const MachineChoice& choice, const LinkChoice& link) {
  if (display_platform().isEmpty()) {
    // Check the file first, since an error in it is more useful to report than the missing display.
    if (is_replay_file(wanted.name)) {
      static_cast<void>(read_replay(wanted.name));
    } else if (!wanted.name.empty() && !find_flow_source(wanted.name)) {
      static_cast<void>(open_case(wanted.name));
    }
    throw std::runtime_error(no_display);
  }
  qputenv("QT_QPA_PLATFORM", display_platform());
  const Machine machine(choice);
  if (!machine.device()) {
    throw std::runtime_error("the window cannot draw: " + machine.why_no_device());
  }

  QApplication::setAttribute(Qt::AA_EnableHighDpiScaling);
  QApplication::setAttribute(Qt::AA_UseHighDpiPixmaps);
  // Hide Qt's warnings about focus races and a missing sound server.
  QLoggingCategory::setFilterRules("qt.qpa.xcb.warning=false\ndefault.warning=false");
  const QtMessageHandler previous_handler = qInstallMessageHandler(exit_without_display);
  const BareApplication<Application> application;
  apply_theme();
  install_translation(QLocale());
  qInstallMessageHandler(previous_handler);

  bool was_shown = false;
  try {
    MainWindow window(machine);
    window.link().choose(link);
    window.begin(wanted);
    QApplication::exec();
    was_shown = window.isVisible();
    window.rescue_drafts();
    if (window.fatal_error()) std::rethrow_exception(window.fatal_error());
  } catch (const std::exception&) {
    if (was_shown && !is_interrupted()) show_fatal_error(std::current_exception());
    throw;
  }
}

}  // namespace ablate::app
