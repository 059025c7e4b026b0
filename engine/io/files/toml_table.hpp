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

/// One table of a TOML file. Whatever is wrong in it throws `InputError` with the file, the line,
/// the cause and the mend. Getters without a fallback insist on their key.
class Table {
 public:
  /// `file` is for messages.
  [[nodiscard]] static Table parse(std::string_view text, const std::string& file);

  /// Refuses any other key.
  void allow(const Names& keys) const;
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] bool has_text(std::string_view key) const;
  [[nodiscard]] bool has_table(std::string_view key) const;
  /// The only one of those keys that is there.
  [[nodiscard]] std::string one_of(const Names& keys) const;
  /// In the order of the file.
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
  /// A list, or one text alone; none if the key is not there.
  [[nodiscard]] Names texts(std::string_view key) const;
  /// The position of its text among `names`.
  [[nodiscard]] std::size_t choice(std::string_view key, const Names& names) const;
  [[nodiscard]] Vec3 point(std::string_view key, Range range = position_range) const;
  /// A number, or [[°C, value], ...].
  [[nodiscard]] Curve curve(std::string_view key, Range range) const;

  /// Empty if the key is not there.
  [[nodiscard]] Table table(std::string_view key) const;
  [[nodiscard]] std::vector<Table> tables(std::string_view key, std::size_t most) const;

  /// "FILE:LINE" of the key, or else of the table.
  [[nodiscard]] std::string place(std::string_view key = {}) const;
  [[noreturn]] void fail(std::string_view key, std::string_view message) const;
  /// The message after the key's place, without the file's folder, since results keep it.
  [[nodiscard]] std::string warning(std::string_view key, std::string_view message) const;

  /// Calls `work`, and puts the key's place before any `InputError` from it.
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

/// In quotes, as a TOML file would have it.
[[nodiscard]] std::string toml_string(std::string_view text);

}  // namespace ablate
