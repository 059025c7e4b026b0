#pragma once

#include "engine/io/scenario/cases.hpp"

namespace ablate::app {

/// Returns whether the name refers to a patient's file or folder, rather than a case or a mesh.
[[nodiscard]] bool needs_import(const std::string& file_or_name);

struct ImportedPatient {
  Survey survey;
  CaseSource source;
  /// The patient as the survey guessed it or, if that fails to load, only the CT, if any.
  SharedScenario preview;
  std::string series;  ///< The scan that the user has chosen, if they have.
};

/// Reads the files for the import dialog, which is slow. Keeps the choices made in `earlier`.
[[nodiscard]] ImportedPatient read_patient(const std::vector<Path>& paths,
                                           const std::optional<ImportedPatient>& earlier,
                                           const Progress& progress);

}  // namespace ablate::app
