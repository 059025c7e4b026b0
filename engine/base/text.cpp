#include "engine/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>

namespace ablate {
namespace {

constexpr std::size_t longest_quoted_name = 60;

/// Returns the Levenshtein distance, computed one row at a time.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// Returns the length in bytes of the first UTF-8 character, or 0 if it is invalid. The bounds on
/// the second byte rule out overlong forms, surrogates and code points above U+10FFFF.
std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
  };
  const int lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  if ((lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xED && byte(1) > 0x9F) ||
      (lead == 0xF0 && byte(1) < 0x90) || (lead == 0xF4 && byte(1) > 0x8F)) {
    return 0;
  }
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(lead)));
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<std::size_t> find_name(std::string_view name, const std::vector<std::string>& known) {
  const auto found = std::ranges::find(known, lower_case(trimmed(name)), lower_case);
  if (found == known.end()) return std::nullopt;
  return found - known.begin();
}

std::string unknown_name_message(std::string_view what, std::string_view name,
                                 const std::vector<std::string>& known) {
  name = name.substr(0, longest_quoted_name);
  if (known.empty()) return fmt::format(R"(unknown {} "{}"; remove it)", what, name);
  const std::string wanted = lower_case(name);
  const auto nearest = std::ranges::min_element(known, {}, [&](const std::string& candidate) {
    // A key that only lacks its unit is nearer than any misspelling.
    return candidate.starts_with(wanted + "_") ? 0 : edit_distance(wanted, candidate);
  });
  return fmt::format(R"(unknown {} "{}"; did you mean "{}"? The choices are {})", what, name,
                     *nearest, fmt::join(known, ", "));
}

std::string to_text(const Vec3& point) {
  return fmt::format("[{:.5g}, {:.5g}, {:.5g}]", point.x, point.y, point.z);
}

std::string rounded_text(const Vec3& point) {
  return to_text(glm::round(point) + 0.0);  // The sum turns -0 into 0.
}

std::string clock_text(double seconds) {
  const auto whole = static_cast<long>(seconds + 1e-6);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' ' && letter != '\n'; }, '?');
  return text;
}

std::string valid_utf8(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    valid += length > 0 ? text.substr(0, length) : "\uFFFD";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return valid;
}

std::string xml_text(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    escaped += std::string_view("<>&\"").find(letter) == std::string_view::npos
                   ? std::string(1, letter)
                   : fmt::format("&#{};", static_cast<int>(letter));
  }
  return escaped;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string capitalised(std::string text) {
  if (text[0] >= 'a' && text[0] <= 'z') text[0] -= 'a' - 'A';
  return text;
}

}  // namespace ablate
