#pragma once

#include <stdexcept>
#include <string>

namespace ablate {

/// A fault in what the user gave us. The message names the place, the cause and the mend.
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

/// Calls `work`, and puts the name of what it reads before any `InputError` from it.
template <class Work>
decltype(auto) about(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace ablate
