#pragma once

#include "engine/scenario/scenario.hpp"

namespace ablate::app {

/// A warning if the trainee's name or any text of the scenario has letters that no installed font
/// can draw; else empty. It needs a Qt application.
[[nodiscard]] std::string missing_letters_warning(const Scenario& scenario,
                                                  const std::string& trainee);

}  // namespace ablate::app
