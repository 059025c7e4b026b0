#pragma once

#include <exception>
#include <string>

namespace ablate::app {

/// What went wrong, in the user's words and not those of a library.
[[nodiscard]] std::string explanation(const std::exception_ptr& failure);

/// An error in a scenario that was made in the window, whose lines nobody sees.
[[nodiscard]] std::string without_line_number(const std::string& error);

}  // namespace ablate::app
