#pragma once

#include "engine/io/patient/survey.hpp"

namespace ablate {

/// Returns what `ablate inspect` prints for a patient.
[[nodiscard]] std::string survey_text(const Survey& survey);
[[nodiscard]] std::string survey_json(const Survey& survey);

}  // namespace ablate
