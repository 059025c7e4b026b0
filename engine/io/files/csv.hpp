#pragma once

#include <optional>
#include <string>

namespace ablate {

/// Quoted where it must be, and kept from being taken for a spreadsheet's formula.
[[nodiscard]] std::string text_cell(std::string text);
/// With the comma before it.
[[nodiscard]] std::string number_cell(const std::optional<double>& value);

}  // namespace ablate
