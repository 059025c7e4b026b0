#pragma once

namespace ablate::app {

/// Each function prints one item per line, starting with the item's name.
void list_scenarios();
void list_devices();
void list_probes();

}  // namespace ablate::app
