#pragma once

#include <vector>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct InspectRequest {
  std::vector<std::string> files;
  bool as_json = false;
  std::string scenario;  ///< The scenario file to write; if empty, no file is written.
  bool is_forced = false;
};

struct PlanRequest {
  CaseChoice subject;
  std::string scenario;  ///< The scenario file to write.
  bool is_forced = false;
};

/// Implements `ablate inspect`.
void inspect_patient(const InspectRequest& request);

/// Implements `ablate plan`.
void plan_case(const PlanRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
