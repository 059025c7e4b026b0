#pragma once

#include <vector>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct InspectRequest {
  std::vector<std::string> files;
  std::string series;
  bool as_json = false;
  std::string scenario;  ///< The scenario file to write; if empty, no file is written.
  bool is_forced = false;
};

struct PlanRequest {
  CaseChoice subject;    ///< A case, or a replay to continue.
  std::string scenario;  ///< The scenario file to write, if any.
  std::optional<double> at_s;
  std::optional<double> chance_percent;
  std::string energy;
  bool is_geometric = false;
  bool is_forced = false;
};

/// Implements `ablate inspect`.
void inspect_patient(const InspectRequest& request);

/// Implements `ablate plan`.
void plan_case(const PlanRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
