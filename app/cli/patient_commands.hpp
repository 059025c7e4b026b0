#pragma once

#include <vector>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"

namespace ablate::app {

struct InspectRequest {
  std::vector<std::string> files;
  bool as_json = false;
  std::string scenario;  ///< Where to write one for the patient; empty for nowhere.
};

/// `ablate inspect`.
void inspect_patient(const InspectRequest& request);

/// `ablate plan`.
void plan_case(const CaseChoice& subject, const std::string& out, const MachineChoice& choice);

}  // namespace ablate::app
