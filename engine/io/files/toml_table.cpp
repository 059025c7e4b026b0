#include "engine/io/files/toml_table.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "engine/base/text.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/files/typing_mistakes.hpp"

namespace ablate {

struct Table::Content {
  std::shared_ptr<const toml::table> document;
  const toml::table* table = nullptr;
  std::string file;
  std::string heading;  ///< "anatomy.region"; empty at the top.
  bool is_in_list = false;

  [[nodiscard]] std::string in_heading() const {
    if (heading.empty()) return {};
    return is_in_list ? fmt::format(" in [[{}]]", heading) : fmt::format(" in [{}]", heading);
  }

  [[nodiscard]] std::string place(const toml::node& node) const {
    const auto line = node.source().begin.line;
    return line == 0 || &node == document.get() ? file : fmt::format("{}:{}", file, line);
  }

  [[noreturn]] void fail(const toml::node& node, std::string_view message) const {
    throw InputError(fmt::format("{}: {}", place(node), message));
  }

  [[nodiscard]] const toml::node& node(std::string_view key) const {
    const toml::node* found = table->get(key);
    if (found == nullptr) fail(*table, fmt::format("{} is missing{}; add it", key, in_heading()));
    return *found;
  }

  [[nodiscard]] double number(const toml::node& from, std::string_view key, Range range) const {
    if (!from.is_number()) {
      fail(from, fmt::format("{} must be a number; write it without quotes or unit", key));
    }
    const double value = from.is_integer() ? static_cast<double>(from.as_integer()->get())
                                           : from.as_floating_point()->get();
    if (!std::isfinite(value) || value < range.min || value > range.max) {
      fail(from, fmt::format("{} is {:g}; it must be from {:g} to {:g}", key, value, range.min,
                             range.max));
    }
    return value;
  }

  [[nodiscard]] std::string child_heading(std::string_view key) const {
    return heading.empty() ? std::string(key) : fmt::format("{}.{}", heading, key);
  }
};

namespace {

/// Rejects very deep keys, because the parser recurses once per dot and could overflow the stack.
void refuse_deep_keys(std::string_view text, const std::string& file) {
  constexpr int max_dots = 200;
  int dots = 0;
  int line = 1;
  for (const char letter : text) {
    if (letter == '\n') ++line;
    dots = letter == '\n' || letter == ',' ? 0 : dots + (letter == '.' ? 1 : 0);
    if (dots > max_dots) {
      throw InputError(
          fmt::format("{}:{}: over {} dots in one key; shorten it", file, line, max_dots));
    }
  }
}

std::string_view line_of(std::string_view text, std::size_t number) {
  for (; number > 1; --number) text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find('\n'));
}

std::string cause_of(const toml::parse_error& error, std::string_view text) {
  if (error.description().find("utf-8") != std::string_view::npos) {
    return fmt::format("{}; save the file as UTF-8", error.description());
  }
  const std::string mistake = typing_mistake(line_of(text, error.source().begin.line));
  return mistake.empty() ? fmt::format("{}; correct that line", error.description()) : mistake;
}

}  // namespace

Table Table::parse(std::string_view text, const std::string& file) {
  refuse_deep_keys(text, file);
  try {
    const auto document = std::make_shared<const toml::table>(toml::parse(text));
    return Table(std::make_shared<Content>(Content{document, document.get(), file}));
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}:{}: not valid TOML: {}", file, error.source().begin.line,
                                 cause_of(error, text)));
  }
}

void Table::allow(const Names& keys) const {
  for (const std::string& key : this->keys()) {
    if (std::ranges::count(keys, key) == 0) {
      fail(key, unknown_name_message("key", key, keys) + content_->in_heading());
    }
  }
}

bool Table::has(std::string_view key) const {
  return content_->table->contains(key);
}

std::string Table::one_of(const Names& keys) const {
  Names found;
  std::ranges::copy_if(keys, std::back_inserter(found), [&](const auto& key) { return has(key); });
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    fail({}, fmt::format("one of {} is needed{}; add it", fmt::join(keys, ", "),
                         content_->in_heading()));
  }
  fail(found[1], fmt::format("{} exclude each other; keep one", fmt::join(found, " and ")));
}

Names Table::keys() const {
  Names all;
  for (const auto& [key, value] : *content_->table) all.emplace_back(key.str());
  std::ranges::stable_sort(
      all, {}, [&](const std::string& key) { return content_->node(key).source().begin.line; });
  return all;
}

double Table::number(std::string_view key, Range range) const {
  return content_->number(content_->node(key), key, range);
}

int Table::whole(std::string_view key, Range range) const {
  const double value = number(key, range);
  if (value != std::floor(value)) fail(key, fmt::format("{} must be a whole number", key));
  return static_cast<int>(value);
}

bool Table::flag(std::string_view key) const {
  const auto* value = content_->node(key).as_boolean();
  if (value == nullptr) fail(key, fmt::format("{} must be true or false, without quotes", key));
  return value->get();
}

std::string Table::text(std::string_view key) const {
  const auto* value = content_->node(key).as_string();
  if (value == nullptr) fail(key, fmt::format("{} must be text; put it in quotes", key));
  return value->get();
}

bool Table::has_text(std::string_view key) const {
  return has(key) && content_->node(key).is_string();
}

bool Table::has_table(std::string_view key) const {
  return has(key) && content_->node(key).is_table();
}

Names Table::texts(std::string_view key) const {
  if (!has(key)) return {};
  if (has_text(key)) return {text(key)};
  const toml::array* items = content_->node(key).as_array();
  if (items == nullptr || (!items->empty() && !items->is_homogeneous<std::string>())) {
    fail(key, fmt::format(R"({} must be a list of texts, like ["a", "b"])", key));
  }
  Names all;
  for (const toml::node& item : *items) all.push_back(item.as_string()->get());
  return all;
}

std::size_t Table::choice(std::string_view key, const Names& names) const {
  const std::string name = text(key);
  if (const auto index = find_name(name, names)) return *index;
  fail(key, unknown_name_message(fmt::format("{} =", key), name, names));
}

Vec3 Table::point(std::string_view key, Range range) const {
  const toml::array* items = content_->node(key).as_array();
  if (items == nullptr || items->size() != 3) {
    const bool may_have_commas = items != nullptr && items->size() > 3;
    fail(key, fmt::format("{} must be three numbers, like [10, 20.5, 30]{}", key,
                          may_have_commas ? "; a decimal comma makes two of one" : ""));
  }
  Vec3 point{};
  for (int axis = 0; axis < 3; ++axis) point[axis] = content_->number((*items)[axis], key, range);
  return point;
}

glm::dvec2 Table::pair(std::string_view key, Range range) const {
  const toml::array* items = content_->node(key).as_array();
  if (items == nullptr || items->size() != 2)
    fail(key, fmt::format("{} must be two numbers, like [0, 1]", key));
  return {content_->number((*items)[0], key, range), content_->number((*items)[1], key, range)};
}

Curve Table::curve(std::string_view key, Range range, const Abscissa& x) const {
  const toml::array* rows = content_->node(key).as_array();
  if (rows == nullptr) return Curve(number(key, range));
  std::vector<Curve::Point> points;
  for (const toml::node& row : *rows) {
    const toml::array* pair = row.as_array();
    if (pair == nullptr || pair->size() != 2) break;
    points.push_back({content_->number((*pair)[0], fmt::format("a {} in {}", x.noun, key), x.range),
                      content_->number((*pair)[1], key, range)});
  }
  if (points.empty() || points.size() != rows->size()) {
    fail(key, fmt::format("{} must be a number or pairs, like {}", key, x.example));
  }
  std::ranges::sort(points, {}, &Curve::Point::x);
  if (std::ranges::adjacent_find(points, {}, &Curve::Point::x) != points.end()) {
    fail(key, fmt::format("{} gives one {} twice; remove one", key, x.noun));
  }
  return Curve(std::move(points));
}

Table Table::table(std::string_view key) const {
  static const toml::table empty;
  const toml::table* inner = has(key) ? content_->node(key).as_table() : &empty;
  const std::string heading = content_->child_heading(key);
  if (inner == nullptr) fail(key, fmt::format("{} must be a table; write [{}]", key, heading));
  return Table(
      std::make_shared<Content>(Content{content_->document, inner, content_->file, heading}));
}

std::vector<Table> Table::tables(std::string_view key, std::size_t max_count) const {
  if (!has(key)) return {};
  const std::string heading = content_->child_heading(key);
  const toml::array* items = content_->node(key).as_array();
  if (items == nullptr || (!items->empty() && !items->is_array_of_tables())) {
    fail(key, fmt::format("{} must be a list of tables; write [[{}]]", key, heading));
  }
  if (items->size() > max_count) {
    fail(key, fmt::format("there are {} [[{}]] tables, and the limit is {}; remove some",
                          items->size(), heading, max_count));
  }
  std::vector<Table> all;
  for (const toml::node& item : *items) {
    all.push_back(Table(std::make_shared<Content>(
        Content{content_->document, item.as_table(), content_->file, heading, true})));
  }
  return all;
}

std::string Table::place(std::string_view key) const {
  return content_->place(has(key) ? content_->node(key) : *content_->table);
}

std::string Table::warning(std::string_view key, std::string_view message) const {
  return fmt::format("{}: {}", Path(place(key)).filename().string(), message);
}

void Table::fail(std::string_view key, std::string_view message) const {
  throw InputError(fmt::format("{}: {}", place(key), message));
}

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (letter == '"' || letter == '\\' || letter == '\n') {
      quoted += {'\\', letter == '\n' ? 'n' : letter};
    } else {
      quoted += code < ' ' || code == 127 ? fmt::format("\\u{:04x}", code) : std::string(1, letter);
    }
  }
  return quoted + '"';
}

}  // namespace ablate
