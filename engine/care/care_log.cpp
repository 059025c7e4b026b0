#include "engine/care/care_log.hpp"

#include <algorithm>

namespace ablate {

History CareLog::as_corrected(History history) const {
  for (const Check& check : checks) {
    if (check.corrects) history = corrected(check.item, history);
  }
  return history;
}

const CareLog::Check* CareLog::first_check(CheckItem item) const {
  const auto found = std::ranges::find(checks, item, &Check::item);
  return found != checks.end() ? &*found : nullptr;
}

bool CareLog::is_faulty(Part part) const {
  return std::ranges::any_of(
      defects, [&](const Defect& each) { return each.part == part && !each.repaired_s; });
}

bool CareLog::is_broken(bool return_circuit) const {
  return std::ranges::any_of(defects, [&](const Defect& each) {
    return is_of_return_circuit(each.part) == return_circuit && !each.is_silent && !each.repaired_s;
  });
}

bool CareLog::is_known_faulty(Part part, double now_s) const {
  return std::ranges::any_of(defects, [&](const Defect& defect) {
    return defect.part == part && !defect.repaired_s &&
           std::ranges::any_of(inspections, [&](const Inspection& look) {
             return look.part == part && look.is_faulty && look.at_s >= defect.at_s &&
                    (&look != &inspections.back() || !is_inspecting(now_s));
           });
  });
}

std::optional<double> CareLog::given_s(Remedy remedy) const {
  std::optional<double> latest_s;
  for (const Dose& dose : doses) {
    if (dose.remedy == remedy) latest_s = dose.at_s;
  }
  return latest_s;
}

}  // namespace ablate
