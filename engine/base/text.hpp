#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/error.hpp"
#include "engine/base/geometry.hpp"

namespace ablate {

/// ASCII letters only; other bytes stay as they are.
[[nodiscard]] std::string lower_case(std::string_view text);

/// The position of `name` among `known`, whatever its letter case and the blanks around it.
[[nodiscard]] std::optional<std::size_t> find_name(std::string_view name,
                                                   const std::vector<std::string>& known);

/// "unknown WHAT "NAME"; did you mean "NEAREST"? The choices are ...".
[[nodiscard]] std::string unknown_name_message(std::string_view what, std::string_view name,
                                               const std::vector<std::string>& known);

/// "[x, y, z]", as a scenario would give it.
[[nodiscard]] std::string to_text(const Vec3& point);

/// "m:ss".
[[nodiscard]] std::string clock_text(double seconds);

/// The `name` of each item.
template <class Items>
[[nodiscard]] std::vector<std::string> names_of(const Items& items) {
  std::vector<std::string> names;
  names.reserve(std::size(items));
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

/// Returns the position of the item with exactly that `name`. Throws `InputError`, listing the
/// choices, if there is none.
template <class Items>
[[nodiscard]] std::size_t index_by_name(const Items& items, std::string_view name,
                                        std::string_view what) {
  for (std::size_t index = 0; index < std::size(items); ++index) {
    if (items[index].name == name) return index;
  }
  throw InputError(unknown_name_message(what, name, names_of(items)));
}

/// So that a name from a file cannot steer the terminal.
[[nodiscard]] std::string printable(std::string text);

/// With U+FFFD for each byte that is no part of a UTF-8 character.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// As it may stand between quotes in XML.
[[nodiscard]] std::string xml_text(const std::string& text);

}  // namespace ablate
