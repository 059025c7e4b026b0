#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/description.hpp"
#include "engine/base/error.hpp"
#include "engine/base/geometry.hpp"
#include "engine/tissue/curve.hpp"

namespace ablate {

/// One table of a TOML file. Any error in it throws `InputError` with the file, the line, the cause
/// and the fix. Getters without a fallback require their key.
class Table {
 public:
  /// Parses a document and returns its top table. `file` is used only in messages.
  [[nodiscard]] static Table parse(std::string_view text, const std::string& file);

  /// Throws if the table has a key that is not in `keys`.
  void allow(const Names& keys) const;
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] bool has_text(std::string_view key) const;
  [[nodiscard]] bool has_table(std::string_view key) const;
  /// Returns the one of `keys` that is present. Throws unless there is exactly one.
  [[nodiscard]] std::string one_of(const Names& keys) const;
  /// Returns the keys in file order.
  [[nodiscard]] Names keys() const;

  [[nodiscard]] double number(std::string_view key, Range range) const;
  [[nodiscard]] double number(std::string_view key, Range range, double fallback) const {
    return has(key) ? number(key, range) : fallback;
  }
  [[nodiscard]] std::optional<double> optional_number(std::string_view key, Range range) const {
    return has(key) ? std::optional(number(key, range)) : std::nullopt;
  }
  [[nodiscard]] int whole(std::string_view key, Range range) const;
  [[nodiscard]] bool flag(std::string_view key) const;
  [[nodiscard]] bool flag(std::string_view key, bool fallback) const {
    return has(key) ? flag(key) : fallback;
  }
  [[nodiscard]] std::string text(std::string_view key) const;
  /// Reads a list of strings or a single string. Returns an empty list if the key is missing.
  [[nodiscard]] Names texts(std::string_view key) const;
  /// Returns the index in `names` of the key's string value.
  [[nodiscard]] std::size_t choice(std::string_view key, const Names& names) const;
  [[nodiscard]] Vec3 point(std::string_view key, Range range = position_range) const;
  [[nodiscard]] glm::dvec2 pair(std::string_view key, Range range) const;
  /// What a curve is a function of.
  struct Abscissa {
    std::string_view noun;
    Range range;
    std::string_view example;
  };
  static constexpr Abscissa by_temperature{
      "temperature", {-273.15, 1000}, "[[37, 0.5], [90, 0.9]]"};
  /// Reads a constant, or points given as [[x, value], ...].
  [[nodiscard]] Curve curve(std::string_view key, Range range,
                            const Abscissa& x = by_temperature) const;

  /// Returns a sub-table, which is empty if the key is missing.
  [[nodiscard]] Table table(std::string_view key) const;
  [[nodiscard]] std::vector<Table> tables(std::string_view key, std::size_t max_count) const;

  /// Returns "FILE:LINE" of the key, or of the table if the key is missing.
  [[nodiscard]] std::string place(std::string_view key = {}) const;
  [[noreturn]] void fail(std::string_view key, std::string_view message) const;
  /// Returns the message prefixed with the key's file name and line. The folder is omitted because
  /// warnings are stored in results.
  [[nodiscard]] std::string warning(std::string_view key, std::string_view message) const;

  /// Calls `work`, and prefixes any `InputError` from it with the key's file and line.
  template <class Work>
  [[nodiscard]] decltype(auto) at(std::string_view key, const Work& work) const {
    try {
      return work();
    } catch (const InputError& error) {
      fail(key, error.what());
    }
  }

 private:
  struct Content;
  explicit Table(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

  std::shared_ptr<const Content> content_;
};

/// Returns the text as a quoted, escaped TOML string.
[[nodiscard]] std::string toml_string(std::string_view text);

}  // namespace ablate
