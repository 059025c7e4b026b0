#pragma once

#include <exception>
#include <string>

namespace ablate::app {

/// Returns a message for the user, rewording out-of-memory and GPU errors.
[[nodiscard]] std::string explanation(const std::exception_ptr& failure);

/// Strips the "file:line: " prefix from an error. Used for scenarios made in the window, whose text
/// the user never sees.
[[nodiscard]] std::string without_line_number(const std::string& error);

}  // namespace ablate::app
