#pragma once

#include <QGuiApplication>
#include <QLoggingCategory>
#include <optional>

#include "app/machine/bare_application.hpp"
#include "app/machine/bundle.hpp"

namespace ablate::app {

/// Ensures that a Qt application exists during this object's lifetime, since Qt needs one to draw
/// text. Needs no display.
class Headless {
 public:
  Headless() {
    if (QCoreApplication::instance() != nullptr) return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QLoggingCategory::setFilterRules("default.warning=false");  // Hides no-desktop warnings.
    qunsetenv("DISPLAY");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    application_.emplace();
    load_bundled_fonts();
  }

 private:
  std::optional<BareApplication<QGuiApplication>> application_;
};

}  // namespace ablate::app
