#pragma once

#include <optional>

#include "app/machine/machine.hpp"

namespace ablate::app {

struct RunRequest {
  std::string scenario;
  std::string folder;
  std::optional<double> seconds;
};

/// `ablate run`.
void run_scenario(const RunRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
