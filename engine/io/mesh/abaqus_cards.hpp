#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ablate {

/// A keyword line of an Abaqus file, and the data lines below it.
struct Card {
  struct Line {
    std::string_view text;
    std::size_t number = 0;

    /// What stands between its commas, without blanks or quotes round it. A last empty one is left
    /// out.
    [[nodiscard]] std::vector<std::string_view> fields() const;
    /// These throw `InputError` with the line's number. An empty field is 0.
    [[nodiscard]] std::int64_t whole(std::string_view field) const;
    [[nodiscard]] double real(std::string_view field) const;
    [[noreturn]] void fail(const std::string& message) const;
  };

  std::string keyword;                         ///< In lower case, as the options' names are.
  std::map<std::string, std::string> options;  ///< One that is only named has an empty value.
  Line heading;
  std::vector<Line> lines;

  [[nodiscard]] std::string option(const std::string& name) const {
    return options.contains(name) ? options.at(name) : "";
  }
};

/// Calls `visit` for each card, with those of included files in their places.
void for_each_card(std::string_view text,
                   const std::function<std::string(const std::string&)>& included,
                   const std::function<void(const Card&)>& visit);

}  // namespace ablate
