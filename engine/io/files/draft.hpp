#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/description.hpp"
#include "engine/base/geometry.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// A scenario's TOML text, editable key by key. Editing preserves every key but drops comments. A
/// key is named by its path, such as "anatomy.tumour.0.echo".
class Draft {
 public:
  /// `std::monostate` represents a missing key.
  using Value = std::variant<std::monostate, bool, double, std::string, Vec3, glm::ivec2, Names>;

  /// Throws `InputError`, prefixed with `name`, if the text is not valid TOML.
  explicit Draft(std::string_view text = "format = 2", const std::string& name = "the scenario");
  ~Draft();
  Draft(Draft&& other) noexcept;
  Draft& operator=(Draft&& other) noexcept;

  [[nodiscard]] Value get(const std::string& path) const;
  [[nodiscard]] bool has(const std::string& path) const { return get(path).index() != 0; }
  template <class T>
  [[nodiscard]] T get(const std::string& path, const T& fallback) const {
    const Value value = get(path);
    return std::holds_alternative<T>(value) ? std::get<T>(value) : fallback;
  }
  /// Sets a key, creating any missing parent tables.
  void set(const std::string& path, const Value& value);
  /// Like `set`, for a key that may itself contain dots.
  void set_in(const std::string& table, const std::string& key, const Value& value);
  /// Removes a key, or one table of an array.
  void erase(const std::string& path);

  /// Returns the length of the array at `path`, or 0 if there is no array.
  [[nodiscard]] std::size_t count(const std::string& path) const;
  /// Appends a table to the array at `path`, and returns the new table's path with a trailing dot.
  std::string append(const std::string& path);

  /// Swaps two tables of the array at `path`, both of which must be there.
  void exchange(const std::string& path, std::size_t one, std::size_t other);

  /// Returns the files and folders that the scenario names, as they are written in it.
  [[nodiscard]] Names named_files() const;
  /// Rewrites file paths that are relative to the folder `from` so that they are relative to `to`.
  void move_paths(const Path& from, const Path& to);

  [[nodiscard]] std::string text() const;

 private:
  struct Document;
  std::unique_ptr<Document> document_;
};

}  // namespace ablate
