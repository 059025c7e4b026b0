#pragma once

#include <QString>

#include "app/session/aiming.hpp"

namespace ablate::app {

struct Hint {
  QString text;
  bool is_warning = false;
};

/// What is going on, and what to do next.
[[nodiscard]] Hint next_step(Session& session, const Aiming& aiming, bool shows_sheet);
/// What cannot wait; its text is empty if there is nothing.
[[nodiscard]] Hint urgent_hint(Session& session);

/// The lesion and the ice in figures; empty while there is neither.
[[nodiscard]] QString findings_text(const gpu::Scene::Findings& findings);

}  // namespace ablate::app
