#pragma once

#include <vector>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct InspectRequest {
  std::vector<std::string> files;
  bool as_json = false;
  std::string scenario;  ///< Where to write one for the patient; empty for nowhere.
  bool is_forced = false;
};

struct PlanRequest {
  CaseChoice subject;
  std::string scenario;  ///< Where to write it.
  bool is_forced = false;
};

/// `ablate inspect`.
void inspect_patient(const InspectRequest& request);

/// `ablate plan`.
void plan_case(const PlanRequest& request, const MachineChoice& choice);

}  // namespace ablate::app
