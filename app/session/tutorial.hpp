#pragma once

#include "app/session/hint.hpp"

namespace ablate::app {

/// Whether the first case has yet to be gone through to its debrief.
[[nodiscard]] bool is_first_start();

/// The step of the guided case that the trainee is at. It follows from what has been done, so steps
/// can be skipped or done again.
[[nodiscard]] QString tutorial_step(Session& session, const Aiming& aiming, bool shows_sheet);

}  // namespace ablate::app
