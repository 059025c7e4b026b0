#pragma once

#include "app/widgets/form.hpp"

// The editor's pages for the score. Each adds a table to the draft for every one of its rows.
namespace ablate::app {

[[nodiscard]] QWidget* make_objectives_page(Draft& draft, const Form::Changed& changed);
[[nodiscard]] QWidget* make_critical_errors_page(Draft& draft, const Form::Changed& changed);

/// Returns the draft's text without those of the added tables that change nothing.
[[nodiscard]] std::string tidy_text(const Draft& whole);

}  // namespace ablate::app
