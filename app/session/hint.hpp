#pragma once

#include <QString>

#include "app/session/aiming.hpp"

namespace ablate::app {

struct Hint {
  QString text;
  bool is_warning = false;
};

/// Returns a hint that describes the current state and what to do next.
[[nodiscard]] Hint next_step(Session& session, const Aiming& aiming, bool shows_sheet);
/// Returns a failure, an alarm, or a recent incident or hint. The text is empty if there is nothing
/// to report.
[[nodiscard]] Hint urgent_hint(Session& session);

/// Returns the measurements of the lesion and the ice, or an empty string if neither exists.
[[nodiscard]] QString findings_text(const gpu::Scene::Findings& findings);

}  // namespace ablate::app
