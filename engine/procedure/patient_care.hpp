#pragma once

#include "engine/procedure/bedside.hpp"

// Carries out the actions of scenario/care_actions.hpp. Each function throws `InputError`, with
// nothing changed, if its action cannot be done.
namespace ablate::care {

void check(Bedside& bedside, const action::Check& answer);
void anaesthetise(Bedside& bedside, Anaesthesia kind);
void diagnose(Bedside& bedside, Complication::Kind kind);
void give(Bedside& bedside, Remedy remedy);
void inspect(Bedside& bedside, Part part);
void repair(Bedside& bedside, std::optional<Part> part);
void complicate(Bedside& bedside, const action::Complicate& start);
void set_fault(Bedside& bedside, const action::Fault& fault);

/// Adds a complication, and for a pad burn the pad that has peeled.
void begin(CareLog& log, const Complication& complication);
/// Returns where a needle that is in the liver has entered it, or nullopt if none is in it.
[[nodiscard]] std::optional<Vec3> hole_in_capsule_mm(const Bedside& bedside);

}  // namespace ablate::care
