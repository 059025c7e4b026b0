#pragma once

#include "engine/procedure/outcome.hpp"

namespace ablate {

/// Returns the text of summary.json.
[[nodiscard]] std::string summary_json(const Scenario& scenario, const Backend& backend,
                                       const Outcome& outcome, const Timing& timing);

}  // namespace ablate
