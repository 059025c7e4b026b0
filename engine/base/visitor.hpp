#pragma once

#include <array>
#include <functional>
#include <limits>
#include <map>
#include <set>
#include <variant>

#include "engine/base/description.hpp"
#include "engine/base/geometry.hpp"

namespace ablate {

/// The lists that `KeyRule::among` refers to.
using Vocabulary = std::map<std::string_view, Names>;

/// Reads, writes or lists the members of a described type; see description.hpp. A reader leaves a
/// member as it is if its key is missing. An item of a list has the empty key.
class Visitor {
 public:
  using Key = std::string_view;

  explicit Visitor(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}
  virtual ~Visitor() = default;
  Visitor(const Visitor&) = delete;
  Visitor& operator=(const Visitor&) = delete;

  /// Visits one member: a flag, number, text, point, pair, enumeration, described type, or an
  /// optional, list or variant of those.
  template <class T>
  void operator()(Key key, T& value, const KeyRule& rule = {}) {
    if constexpr (std::is_same_v<T, bool>) {
      flag(key, value, rule);
    } else if constexpr (std::is_same_v<T, std::string>) {
      name_or_text(key, value, rule);
    } else if constexpr (std::is_same_v<T, Vec3>) {
      point(key, value, rule);
    } else if constexpr (std::is_same_v<T, glm::ivec2>) {
      pair(key, value, rule);
    } else if constexpr (requires { value.mm; }) {
      point(key, value.mm, rule);
    } else if constexpr (std::is_enum_v<T>) {
      enumeration(key, value, rule);
    } else if constexpr (std::is_integral_v<T>) {
      auto wide = static_cast<double>(value);
      integer(key, wide, rule,
              {std::numeric_limits<T>::min(), 1.0 * std::numeric_limits<T>::max()});
      value = static_cast<T>(wide);
    } else if constexpr (std::is_floating_point_v<T>) {
      double wide = value;
      number(key, wide, rule, false);
      value = static_cast<T>(wide);
    } else {
      record(key, [&](Visitor& inner) { describe(inner, value); });
    }
  }

  template <class T>
  void operator()(Key key, T& value, std::same_as<Range> auto range) {
    (*this)(key, value, KeyRule{.range = range});
  }

  template <class T>
  void operator()(Key key, std::optional<T>& value, const KeyRule& rule = {}) {
    if (!has_value(key, value.has_value(), rule)) return value.reset();
    if (value) return (*this)(key, *value, rule);
    T content{};
    (*this)(key, content, rule);
    if (fills_optionals()) value = std::move(content);
  }

  template <class T>
  void operator()(Key key, std::vector<T>& items, const KeyRule& rule = {}) {
    list(
        key, items.size(), rule, [&](std::size_t size) { items.resize(size); },
        [&](Visitor& inner, std::size_t index) { inner({}, items[index], rule); });
  }

  template <class T>
  void operator()(Key key, std::set<T>& items, const KeyRule& rule = {}) {
    std::vector<T> listed(items.begin(), items.end());
    (*this)(key, listed, rule);
    items = {listed.begin(), listed.end()};
  }

  /// Each alternative has a static `info.name`, which is stored under the key "kind".
  template <class... Kinds>
  void operator()(Key key, std::variant<Kinds...>& value) {
    record(key, [&](Visitor& inner) {
      std::size_t index = value.index();
      inner.choice("kind", index, {std::string(Kinds::info.name)...}, {});
      if (index != value.index()) value = std::array{std::variant<Kinds...>(Kinds())...}.at(index);
      std::visit([&](auto& alternative) { inner.members(alternative); }, value);
    });
  }

  /// Visits the members of `value` as keys of the current record.
  template <class T>
  void members(T& value) {
    if constexpr (!std::is_empty_v<T>) describe(*this, value);
  }

  /// Visits bulk data that has its own encoding. Only a replay can store it.
  virtual void bytes(Key key, std::string& value) = 0;
  /// States a condition between keys. A reader refuses the record with `message` unless it holds.
  virtual void require(Key /*key*/, bool /*holds*/, std::string_view /*message*/) {}

 protected:
  using VisitRecord = std::function<void(Visitor&)>;
  using Resize = std::function<void(std::size_t)>;
  using VisitItem = std::function<void(Visitor&, std::size_t)>;

  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }

  /// Returns whether an optional member is to have a value, which is then visited.
  virtual bool has_value(Key key, bool is_set, const KeyRule& rule) = 0;
  /// Returns false if the visitor only inspects an empty optional's type, and leaves it empty.
  [[nodiscard]] virtual bool fills_optionals() const { return true; }
  virtual void flag(Key key, bool& value, const KeyRule& rule) = 0;
  virtual void number(Key key, double& value, const KeyRule& rule, bool is_whole) = 0;
  virtual void point(Key key, Vec3& value, const KeyRule& rule) = 0;
  virtual void pair(Key key, glm::ivec2& value, const KeyRule& rule) = 0;
  virtual void text(Key key, std::string& value, const KeyRule& rule) = 0;
  virtual void choice(Key key, std::size_t& index, const Names& names, const KeyRule& rule) = 0;
  virtual void record(Key key, const VisitRecord& visit) = 0;
  virtual void list(Key key, std::size_t size, const KeyRule& rule, const Resize& resize,
                    const VisitItem& visit) = 0;

 private:
  template <class Enum>
  void enumeration(Key key, Enum& value, const KeyRule& rule) {
    const auto names = enum_names(value);
    auto index = static_cast<std::size_t>(value);
    choice(key, index, Names(names.begin(), names.end()), rule);
    value = static_cast<Enum>(index);
  }
  void integer(Key key, double& value, KeyRule rule, Range type_range);
  void name_or_text(Key key, std::string& value, const KeyRule& rule);

  const Vocabulary& vocabulary_;
};

/// Visits the members of one value.
using Description = std::function<void(Visitor&)>;

template <class T>
[[nodiscard]] Description description_of(T& value) {
  return [&value](Visitor& visitor) { visitor.members(value); };
}

}  // namespace ablate
