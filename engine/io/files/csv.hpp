#pragma once

#include <optional>
#include <string>

namespace ablate {

/// Returns a CSV cell, quoted if necessary and escaped so that a spreadsheet does not take it for a
/// formula.
[[nodiscard]] std::string text_cell(std::string text);
/// Returns a comma followed by the value, if there is one.
[[nodiscard]] std::string number_cell(const std::optional<double>& value);

}  // namespace ablate
