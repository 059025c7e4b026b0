#pragma once

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"
#include "engine/link/link.hpp"

namespace ablate::app {

/// Opens the window with the case `wanted`, and returns when it is closed. Throws if the case
/// cannot be opened, or if there is no display or no driver.
void run_window(const CaseChoice& wanted, const MachineChoice& choice, const LinkChoice& link);

}  // namespace ablate::app
