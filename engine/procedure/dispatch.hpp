#pragma once

#include <functional>

#include "engine/procedure/bedside.hpp"

namespace ablate {

class Simulation;

/// The part of a command that needs a running simulation. It is never refused, and may be empty.
using Effect = std::function<void(Simulation&)>;

/// Does the part of a command that happens at the bedside, and returns the rest. Throws
/// `InputError`, with nothing changed, if the command is not allowed or cannot be done.
[[nodiscard]] Effect dispatch(const Command& command, Bedside& bedside);

/// Throws `InputError` for a command that no control of the window gives in an exam, so that a
/// replay which holds one does not simulate to its stored result.
void require_fair(const Command& command, const Anatomy& anatomy);

/// Plays a scenario's timed events at the bedside alone. Throws `InputError` for the first that
/// could not be carried out.
void check_script(const SharedScenario& scenario);

}  // namespace ablate
