#pragma once

#include "app/cli/export_files.hpp"
#include "app/cli/run_scenario.hpp"
#include "engine/io/scenario/flow_file.hpp"

namespace ablate::app {

/// Implement `ablate run` and `ablate export` for a scenario with `[flow]`.
void run_vessel(const CaseSource& source, const RunRequest& request, const MachineChoice& choice);
void export_vessel(const CaseSource& source, const ExportRequest& request,
                   const std::optional<glm::ivec2>& size);

}  // namespace ablate::app
