#pragma once

#include <QListWidget>
#include <functional>

#include "engine/io/patient/survey.hpp"

namespace ablate::app {

/// Returns a row of thumbnails of the survey's scans, with the one in use selected. `choose` gets
/// the name by which `survey_patient` takes another.
[[nodiscard]] QListWidget* make_scan_list(const Survey& survey,
                                          const std::function<void(const std::string&)>& choose);

}  // namespace ablate::app
