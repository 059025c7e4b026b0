#pragma once

#include "engine/io/patient/survey.hpp"

namespace ablate {

/// What `ablate inspect` prints.
[[nodiscard]] std::string survey_text(const Survey& survey);
[[nodiscard]] std::string survey_json(const Survey& survey);

}  // namespace ablate
