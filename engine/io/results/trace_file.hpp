#pragma once

#include "engine/procedure/scenario.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// The text of trace.csv.
[[nodiscard]] std::string trace_csv(const Scenario& scenario, const Trace& trace);

}  // namespace ablate
