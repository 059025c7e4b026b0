#pragma once

#include <stdexcept>
#include <string>

namespace ablate {

/// An error in the user's input. The message gives the location, the cause and the fix.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Stored data that no version of Ablate could have written.
class DamagedData : public InputError {
 public:
  DamagedData() : InputError("its content is damaged; copy it again") {}
};

inline void require_valid(bool holds) {
  if (!holds) throw DamagedData();
}

/// Thrown by a `Progress` callback to abandon long work.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

/// Calls `work`, and prefixes "`name`: " to the message of any `InputError` that it throws.
template <class Work>
decltype(auto) with_error_context(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace ablate
