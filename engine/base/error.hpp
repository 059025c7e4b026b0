#pragma once

#include <stdexcept>

namespace ablate {

/// A fault in what the user gave us. The message names the place, the cause and the mend.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown by a `Progress` callback to abandon long work.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace ablate
