#pragma once

#include "engine/scenario/scenario.hpp"

namespace ablate::app {

/// Returns a warning if the trainee's name or any text of the scenario has letters that no
/// installed font can draw, and otherwise an empty string. A Qt application must exist.
[[nodiscard]] std::string missing_letters_warning(const Scenario& scenario,
                                                  const std::string& trainee);

}  // namespace ablate::app
