#pragma once

#include <exception>
#include <string>

namespace ablate::app {

/// What went wrong, in the user's words and not those of a library.
[[nodiscard]] std::string explanation(const std::exception_ptr& failure);

}  // namespace ablate::app
