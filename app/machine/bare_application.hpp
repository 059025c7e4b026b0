#pragma once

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

}  // namespace ablate::app
