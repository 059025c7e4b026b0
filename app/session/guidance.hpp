#pragma once

#include "app/session/hint.hpp"

namespace ablate::app {

/// Returns true until this user has finished a guided exercise.
[[nodiscard]] bool is_first_start();
void remember_guided_finish();

/// Returns the present step of an exercise that has steps, or its closing words in the debrief. The
/// text is empty where neither applies. Reading the case sheet counts as the first step.
[[nodiscard]] QString guidance(Session& session, bool shows_sheet);

}  // namespace ablate::app
