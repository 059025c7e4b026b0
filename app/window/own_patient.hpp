#pragma once

#include <QWidget>

#include "engine/io/scenario/cases.hpp"
#include "engine/plan/planner.hpp"

namespace ablate::app {

/// Whether that names a patient's file or folder, and no case.
[[nodiscard]] bool needs_import(const std::string& file_or_name);

struct ImportedPatient {
  Survey survey;
  CaseSource source;
  /// The patient as guessed; if that cannot be opened, any CT alone.
  SharedScenario preview;
};

/// The long work before the import dialog. What was chosen in an `earlier` one stays.
[[nodiscard]] ImportedPatient read_patient(const std::vector<Path>& paths,
                                           const std::optional<ImportedPatient>& earlier,
                                           const Progress& progress);

/// Its steps and results, with buttons to watch it and to save it.
void show_plan(QWidget* parent, const Plan& plan, const std::function<void()>& watch);

}  // namespace ablate::app
