#pragma once

#include <optional>
#include <string>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct ExportRequest {
  CaseChoice subject;  ///< A replay, a scenario to run first, or a class's folder.
  std::string image, video, report, series, lesion, markups, mesh, table, ct, ultrasound;
  std::string phase;         ///< Of the CT; empty if none was given.
  std::string patient_from;  ///< The DICOM whose patient a SEG is to name.
  std::optional<double> at_s;
  std::string field = "temperature";
  std::string size;
  std::optional<double> speed;
  std::optional<double> from_s, to_s;
  bool skips_checks = false;
  bool is_forced = false;

  /// Whether the CT is to be a scan taken during the run, and not the planning CT.
  [[nodiscard]] bool wants_scan() const { return !ct.empty() && (at_s || !phase.empty()); }
  /// Returns the names of the requested output files.
  [[nodiscard]] std::vector<std::string> outputs() const {
    std::vector<std::string> all{image,   video, report, series, lesion,
                                 markups, mesh,  table,  ct,     ultrasound};
    std::erase(all, "");
    return all;
  }
};

/// Implements `ablate export`.
void export_files(const ExportRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
