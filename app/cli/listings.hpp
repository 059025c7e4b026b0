#pragma once

namespace ablate::app {

/// Each prints one item a line, its name first.
void list_scenarios();
void list_devices();
void list_probes();

}  // namespace ablate::app
