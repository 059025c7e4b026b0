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

    /// Returns the comma-separated fields, without surrounding blanks or quotes. A trailing empty
    /// field is dropped.
    [[nodiscard]] std::vector<std::string_view> fields() const;
    /// These throw `InputError` with the line's number. An empty field is 0.
    [[nodiscard]] std::int64_t whole(std::string_view field) const;
    [[nodiscard]] double real(std::string_view field) const;
    [[noreturn]] void fail(const std::string& message) const;
  };

  std::string keyword;                         ///< Lower case, as are option names.
  std::map<std::string, std::string> options;  ///< An option without "=" has an empty value.
  Line heading;
  std::vector<Line> lines;

  [[nodiscard]] std::string option(const std::string& name) const {
    return options.contains(name) ? options.at(name) : "";
  }
};

/// Calls `visit` for each card, expanding included files in place.
void for_each_card(std::string_view text,
                   const std::function<std::string(const std::string&)>& read_include,
                   const std::function<void(const Card&)>& visit);

}  // namespace ablate
