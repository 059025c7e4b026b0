#pragma once

#include "app/machine/machine.hpp"

namespace ablate::app {

/// Each function prints one item per line, starting with the item's name.
void list_scenarios();
/// Shows the remembered time of a tick on each back end, and measures it if there is none.
void list_devices(const MachineChoice& choice, bool times_again);
void list_probes();

}  // namespace ablate::app
