#pragma once

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct SolveRequest {
  CaseChoice subject;
  std::string scenario;  ///< The file to write. If it is empty, the case's own solution is checked.
  bool is_forced = false;
};

/// Implements `ablate solve`. Throws if the solution does not pass, and then writes nothing.
void solve_case(const SolveRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
