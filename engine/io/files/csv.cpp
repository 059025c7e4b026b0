#include "engine/io/files/csv.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"

namespace ablate {

std::string text_cell(std::string text) {
  text = valid_utf8(text);
  const std::size_t first = text.find_first_not_of(" \n");
  if (first != std::string::npos && text.find_first_of("=+-@\t\r") == first)
    text.insert(text.begin(), '\'');
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

std::string number_cell(const std::optional<double>& value) {
  return value ? fmt::format(",{:.7g}", *value) : ",";
}

}  // namespace ablate
