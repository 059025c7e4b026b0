#pragma once

#include "engine/io/files/draft.hpp"
#include "engine/io/patient/survey.hpp"

namespace ablate {

/// Writes the surveyed anatomy into `draft`, with paths relative to `folder`.
void write_anatomy(const Survey& survey, const Path& folder, Draft& draft);

/// Returns the text of a scenario for the patient, with paths relative to `folder`.
[[nodiscard]] std::string patient_scenario(const Survey& survey, const Path& folder,
                                           const std::string& title);

}  // namespace ablate
