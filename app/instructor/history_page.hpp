#pragma once

#include "app/widgets/form.hpp"

namespace ablate::app {

/// Returns the editor's page for the time-out, and for a case that is to be declined.
[[nodiscard]] QWidget* make_history_page(Draft& draft, const Form::Changed& changed);

}  // namespace ablate::app
