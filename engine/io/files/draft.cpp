#include "engine/io/files/draft.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "engine/base/overloaded.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate {

struct Draft::Document {
  toml::table top;
};

namespace {

std::size_t index_in(std::string_view step) {
  std::size_t index = std::string::npos;
  std::from_chars(step.data(), step.data() + step.size(), index);
  return index;
}

/// Splits a path into its parent's path and its last step.
std::pair<std::string, std::string> split(const std::string& path) {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string::npos) return {"", path};
  return {path.substr(0, dot), path.substr(dot + 1)};
}

toml::node* find(toml::table& top, const std::string& path, bool makes_tables = false) {
  if (path.empty()) return &top;
  const auto [parent_path, step] = split(path);
  toml::node* parent = find(top, parent_path, makes_tables);
  if (parent != nullptr && parent->is_array()) return parent->as_array()->get(index_in(step));
  if (parent == nullptr || !parent->is_table()) return nullptr;
  if (makes_tables) parent->as_table()->insert(step, toml::table());
  return parent->as_table()->get(step);
}

/// Calls `put` with an integer if the value is whole, so that it is written without a fraction.
template <class Put>
void put_number(double value, const Put& put) {
  if (value == std::floor(value) && std::abs(value) < 1e15) {
    put(static_cast<std::int64_t>(value));
  } else {
    put(value);
  }
}

std::string key_text(std::string_view key) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  };
  return !key.empty() && std::ranges::all_of(key, is_plain) ? std::string(key) : toml_string(key);
}

std::string value_text(const toml::node& node) {
  std::vector<std::string> parts;
  if (const toml::array* array = node.as_array()) {
    for (const toml::node& item : *array) parts.push_back(value_text(item));
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  if (const toml::table* table = node.as_table()) {
    for (const auto& [key, item] : *table)
      parts.push_back(key_text(key) + " = " + value_text(item));
    return fmt::format("{{ {} }}", fmt::join(parts, ", "));
  }
  if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
  if (const auto* string = node.as_string()) return toml_string(string->get());
  std::ostringstream text;
  text << toml::toml_formatter(node);
  return text.str();
}

/// Appends a table as TOML. The toml++ formatter would sort the keys and print 0.1 with 17 digits.
void write_table(const toml::table& table, const std::string& path, std::string& text) {
  const std::array<std::string_view, 7> leading{"format", "title",   "at_s", "when",
                                                "do",     "measure", "error"};
  std::vector<std::pair<std::string, const toml::node*>> entries;
  for (const auto& [key, node] : table) entries.emplace_back(key_text(key), &node);
  std::ranges::stable_sort(
      entries, {}, [&](const auto& entry) { return std::ranges::find(leading, entry.first); });
  std::string sections;
  for (const auto& [key, node] : entries) {
    if (node->is_array_of_tables()) {
      for (const toml::node& item : *node->as_array()) {
        sections += fmt::format("\n[[{}{}]]\n", path, key);
        write_table(*item.as_table(), path + key + ".", sections);
      }
    } else if (node->is_table() && key != "when") {
      sections += fmt::format("\n[{}{}]\n", path, key);
      write_table(*node->as_table(), path + key + ".", sections);
    } else {
      text += fmt::format("{} = {}\n", key, value_text(*node));
    }
  }
  text += sections;
}

/// Returns the keys whose values are file paths.
Names file_keys(const Draft& draft) {
  Names keys{"probe_files", "anatomy.labels", "anatomy.ct", "anatomy.mesh"};
  for (std::size_t index = 0; index < draft.count("anatomy.surface"); ++index) {
    keys.push_back(fmt::format("anatomy.surface.{}.file", index));
  }
  return keys;
}

}  // namespace

Draft::Draft(std::string_view text, const std::string& name)
    : document_(std::make_unique<Document>()) {
  static_cast<void>(Table::parse(text, name));  // Checks limits and syntax.
  document_->top = toml::parse(text);
}

Draft::~Draft() = default;
Draft::Draft(Draft&& other) noexcept = default;
Draft& Draft::operator=(Draft&& other) noexcept = default;

Draft::Value Draft::get(const std::string& path) const {
  const toml::node* node = find(document_->top, path);
  if (node == nullptr) return {};
  if (node->is_boolean()) return node->value_or(false);
  if (node->is_number()) return node->value_or(0.0);
  if (node->is_string()) return node->value_or(std::string());
  const toml::array* array = node->as_array();
  if (array == nullptr) return {};
  if (array->size() == 3 && array->front().is_number()) {
    return Vec3((*array)[0].value_or(0.0), (*array)[1].value_or(0.0), (*array)[2].value_or(0.0));
  }
  if (array->size() == 2 && array->is_homogeneous<std::int64_t>())
    return glm::ivec2((*array)[0].value_or(0), (*array)[1].value_or(0));
  Names names;
  for (const toml::node& item : *array) names.push_back(item.value_or(std::string()));
  return names;
}

void Draft::set(const std::string& path, const Value& value) {
  if (std::holds_alternative<std::monostate>(value)) return erase(path);
  set_in(split(path).first, split(path).second, value);
}

void Draft::set_in(const std::string& table, const std::string& key, const Value& value) {
  toml::node* parent = find(document_->top, table, true);
  if (parent == nullptr || !parent->is_table()) return;
  const auto put = [&](auto item_value) { parent->as_table()->insert_or_assign(key, item_value); };
  toml::array array;
  const auto add = [&](auto item) { array.push_back(item); };
  std::visit(Overloaded{[](std::monostate) {}, [&](bool flag) { put(flag); },
                        [&](double number) { put_number(number, put); },
                        [&](const std::string& text) { put(text); },
                        [&](const Vec3& point) {
                          for (int axis = 0; axis < 3; ++axis) put_number(point[axis], add);
                          put(array);
                        },
                        [&](const glm::ivec2& pair) { put(toml::array{pair.x, pair.y}); },
                        [&](const Names& names) {
                          std::ranges::for_each(names, add);
                          put(array);
                        }},
             value);
}

void Draft::exchange(const std::string& path, std::size_t one, std::size_t other) {
  toml::node* first = find(document_->top, fmt::format("{}.{}", path, one));
  toml::node* second = find(document_->top, fmt::format("{}.{}", path, other));
  if (first != nullptr && second != nullptr && first->is_table() && second->is_table())
    std::swap(*first->as_table(), *second->as_table());
}

void Draft::erase(const std::string& path) {
  const auto [parent_path, step] = split(path);
  toml::node* parent = find(document_->top, parent_path);
  if (parent != nullptr && parent->is_table()) parent->as_table()->erase(step);
  if (parent == nullptr || !parent->is_array() || index_in(step) >= count(parent_path)) return;
  toml::array& array = *parent->as_array();
  array.erase(array.begin() + static_cast<std::ptrdiff_t>(index_in(step)));
  if (array.empty()) erase(parent_path);
}

std::size_t Draft::count(const std::string& path) const {
  const toml::node* node = find(document_->top, path);
  return node != nullptr && node->is_array() ? node->as_array()->size() : 0;
}

std::string Draft::append(const std::string& path) {
  const std::size_t index = count(path);
  if (index == 0) set(path, Names());
  if (toml::node* node = find(document_->top, path)) node->as_array()->push_back(toml::table());
  return fmt::format("{}.{}.", path, index);
}

Names Draft::named_files() const {
  Names all;
  for (const std::string& key : file_keys(*this)) {
    if (const auto name = get<std::string>(key, ""); !name.empty()) all.push_back(name);
    std::ranges::copy(get<Names>(key, {}), std::back_inserter(all));
  }
  return all;
}

void Draft::move_paths(const Path& from, const Path& to) {
  const auto moved = [&](const std::string& name) {
    return Path(name).is_absolute() ? name : path_from(to, from / name);
  };
  for (const std::string& key : file_keys(*this)) {
    if (const auto name = get<std::string>(key, ""); !name.empty()) set(key, moved(name));
    auto names = get<Names>(key, {});
    std::ranges::transform(names, names.begin(), moved);
    if (!names.empty()) set(key, names);
  }
}

std::string Draft::text() const {
  std::string text;
  write_table(document_->top, "", text);
  return text;
}

}  // namespace ablate
