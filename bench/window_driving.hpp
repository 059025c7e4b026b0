#pragma once

#include <QEventLoop>
#include <QTimer>

#include "app/window/main_window.hpp"

namespace ablate::bench {

/// Runs the event loop until `is_done`, which is polled every 5 ms. Rethrows a fatal error.
inline void run_until(const app::MainWindow& window, const std::function<bool()>& is_done) {
  QEventLoop loop;
  QTimer timer;
  QObject::connect(&timer, &QTimer::timeout, [&] {
    if (window.fatal_error() || is_done()) loop.quit();
  });
  timer.start(5);
  loop.exec();
  if (window.fatal_error()) std::rethrow_exception(window.fatal_error());
}

inline void open_at_full_size(app::MainWindow& window, const std::string& scenario) {
  window.resize(1920, 1080);
  window.open(scenario);
  run_until(window, [&] { return window.session() != nullptr; });
}

}  // namespace ablate::bench
