#pragma once

#include <optional>
#include <string>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"
#include "engine/link/link.hpp"

namespace ablate::app {

struct RunRequest {
  CaseChoice subject;
  std::string folder;
  std::optional<double> seconds;
  LinkChoice link;
  int samples = 0;  ///< How many variations of the tissue to simulate as well.
};

/// Implements `ablate run`.
void run_scenario(const RunRequest& request, const MachineChoice& choice);

/// Implements `ablate replay`.
void run_replay(const RunRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
