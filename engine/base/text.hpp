#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/error.hpp"
#include "engine/base/geometry.hpp"

namespace ablate {

/// Converts ASCII letters to lower case, and leaves other bytes unchanged.
[[nodiscard]] std::string lower_case(std::string_view text);

/// Returns the index of `name` in `known`, ignoring case and surrounding blanks, or nullopt.
[[nodiscard]] std::optional<std::size_t> find_name(std::string_view name,
                                                   const std::vector<std::string>& known);

/// Returns `unknown WHAT "NAME"; did you mean "NEAREST"? The choices are ...`.
[[nodiscard]] std::string unknown_name_message(std::string_view what, std::string_view name,
                                               const std::vector<std::string>& known);

/// Formats a point as "[x, y, z]", the syntax of a scenario.
[[nodiscard]] std::string to_text(const Vec3& point);

/// Likewise, to the nearest millimetre.
[[nodiscard]] std::string rounded_text(const Vec3& point);

/// Formats a time as "m:ss".
[[nodiscard]] std::string clock_text(double seconds);

/// Returns the `name` of each item.
template <class Items>
[[nodiscard]] std::vector<std::string> names_of(const Items& items) {
  std::vector<std::string> names;
  names.reserve(std::size(items));
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

/// Returns the index of the item with exactly that `name`. Throws `InputError`, listing the
/// choices, if there is none.
template <class Items>
[[nodiscard]] std::size_t index_by_name(const Items& items, std::string_view name,
                                        std::string_view what) {
  for (std::size_t index = 0; index < std::size(items); ++index) {
    if (items[index].name == name) return index;
  }
  throw InputError(unknown_name_message(what, name, names_of(items)));
}

/// Replaces ASCII control characters below space, except newline, with '?', so that text from a
/// file cannot send escape sequences to the terminal.
[[nodiscard]] std::string printable(std::string text);

/// Replaces each byte that is not part of a valid UTF-8 character with U+FFFD.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// Escapes text for use in a double-quoted XML attribute.
[[nodiscard]] std::string xml_text(const std::string& text);

/// Removes white space from both ends.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Changes only an ASCII letter, whatever the locale.
[[nodiscard]] std::string capitalised(std::string text);

}  // namespace ablate
