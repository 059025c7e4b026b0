#pragma once

#include "engine/base/progress.hpp"
#include "engine/procedure/scenario.hpp"

namespace ablate {

struct BuiltInCase {
  std::string name;
  std::string title;
};

/// What the window opens when it is given nothing.
inline constexpr std::string_view first_case = "first-burn";

/// Those of assets/scenarios.
[[nodiscard]] std::vector<BuiltInCase> built_in_cases();

/// A scenario file, a patient's label map, or the name of a built-in case.
[[nodiscard]] SharedScenario open_case(const std::string& file_or_name,
                                       const Progress& progress = ignore_progress);

}  // namespace ablate
