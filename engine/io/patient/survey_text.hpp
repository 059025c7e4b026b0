#pragma once

#include "engine/io/patient/survey.hpp"

namespace ablate {

/// Returns what `ablate inspect` prints for a patient.
[[nodiscard]] std::string survey_text(const Survey& survey);
[[nodiscard]] std::string survey_json(const Survey& survey);

/// Returns a sentence that says which structure is read as which tissue.
[[nodiscard]] std::string tissues_text(const Survey& survey);

}  // namespace ablate
