#pragma once

#include "engine/procedure/status.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Returns the text of trace.csv.
[[nodiscard]] std::string trace_csv(const Scenario& scenario, const Trace& trace);

}  // namespace ablate
