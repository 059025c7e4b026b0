#pragma once

#include <QString>

#include "app/window/pointer.hpp"

namespace ablate::app {

struct Hint {
  QString text;
  bool is_warning = false;
};

/// What is going on, and what to do next.
[[nodiscard]] Hint next_step(Session& session, Pointer::Aim aim);

/// The lesion and the ice in figures; empty while there is neither.
[[nodiscard]] QString findings_text(const gpu::Scene::Findings& findings);

}  // namespace ablate::app
