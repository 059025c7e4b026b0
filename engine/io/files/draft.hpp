#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/description.hpp"
#include "engine/base/geometry.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// A scenario's text that a program changes key by key. It keeps every key, but no comment. A key
/// is named by its path, such as "anatomy.tumour.0.echo".
class Draft {
 public:
  /// The first stands for a key that is not there.
  using Value = std::variant<std::monostate, bool, double, std::string, Vec3, Names>;

  /// Throws `InputError`, beginning with `name`, unless it is TOML.
  explicit Draft(std::string_view text = "format = 1", const std::string& name = "the scenario");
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
  /// Makes the tables that lead to it.
  void set(const std::string& path, const Value& value);
  /// The same for a key that may have dots in it.
  void set_in(const std::string& table, const std::string& key, const Value& value);
  /// A key, or one of an array's tables.
  void erase(const std::string& path);

  /// Of an array of tables.
  [[nodiscard]] std::size_t count(const std::string& path) const;
  /// Adds a table to it, and returns that table's path with a dot at its end.
  std::string append(const std::string& path);

  /// The files and folders that it names, as it writes them.
  [[nodiscard]] Names named_files() const;
  /// Makes the files that it names from one folder be found from the other.
  void move_paths(const Path& from, const Path& to);

  [[nodiscard]] std::string text() const;

 private:
  struct Document;
  std::unique_ptr<Document> document_;
};

}  // namespace ablate
