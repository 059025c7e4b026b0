#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/patient/survey.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

struct BuiltInCase {
  std::string name;
  std::string title;
  bool is_solution = false;
};

/// The case that the window opens at its very first start.
inline constexpr std::string_view tutorial_case = "tutorial";
/// The names of endless cases begin with this, and end with their difficulty.
inline constexpr std::string_view endless_prefix = "endless-";

/// Returns the cases in assets/scenarios. A case that has a solution is followed by NAME-solution.
[[nodiscard]] std::vector<BuiltInCase> built_in_cases();

/// Returns the source for a scenario file, a mesh, a patient's file or folder, or the name of a
/// built-in case.
[[nodiscard]] CaseSource find_case(const std::string& file_or_name);
/// Returns the name by which a course knows the case: that of its file, of a built-in case that is
/// unchanged or of a kind of endless case. Any other has none.
[[nodiscard]] std::string case_name_of(const CaseSource& source);
/// Returns a scenario for that mesh, with no heat source yet.
[[nodiscard]] CaseSource mesh_source(const Path& path);
/// Returns a scenario for the surveyed patient, whose file or folder is `path`.
[[nodiscard]] CaseSource patient_source(const Survey& survey, const Path& path);

/// Returns the scenario's text for saving at `path`, with its relative paths adjusted to match.
[[nodiscard]] std::string scenario_for(const CaseSource& source, const Path& path);

[[nodiscard]] SharedScenario open_case(const std::string& file_or_name,
                                       const Progress& progress = ignore_progress);

}  // namespace ablate
