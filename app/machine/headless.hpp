#pragma once

#include <QGuiApplication>
#include <QLoggingCategory>
#include <optional>

#include "app/machine/bare_application.hpp"

namespace ablate::app {

/// Qt draws text only within an application. While this lives there is one, with no need of a
/// display.
class Headless {
 public:
  Headless() {
    if (QCoreApplication::instance() != nullptr) return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QLoggingCategory::setFilterRules("default.warning=false");  // Of the missing desktop.
    qunsetenv("DISPLAY");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    application_.emplace();
  }

 private:
  std::optional<Bare<QGuiApplication>> application_;
};

}  // namespace ablate::app
