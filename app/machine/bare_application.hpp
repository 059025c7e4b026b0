#pragma once

#include <QByteArrayList>
#include <clocale>
#include <string>

namespace ablate::app {

/// A Qt application that sees none of our command line. The dummy arguments are members because Qt
/// keeps references to them.
template <class Application>
class BareApplication {
 public:
  /// Resets the numeric locale: Qt adopts the user's, in which a C library may read "2.9" as 2.
  BareApplication() { std::setlocale(LC_NUMERIC, "C"); }

 private:
  std::string name_ = "ablate";
  char* argument_ = name_.data();
  int count_ = 1;
  Application application_{count_, &argument_};
};

/// Returns the Qt platform that the environment asks for, or nothing if it has no display. X comes
/// first, since every Qt has it.
[[nodiscard]] inline QByteArray display_platform() {
  if (!qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) return qgetenv("QT_QPA_PLATFORM");
  QByteArrayList platforms;
  if (!qEnvironmentVariableIsEmpty("DISPLAY")) platforms << "xcb";
  if (!qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) platforms << "wayland";
  return platforms.join(';');
}

}  // namespace ablate::app
