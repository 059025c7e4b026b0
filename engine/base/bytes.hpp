#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <glm/glm.hpp>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/base/error.hpp"
#include "engine/base/geometry.hpp"

// Serialises values as bytes, little-endian and without padding. A struct takes part through a
// function `members(value)` that ties its members. The layout has no keys, so it suits only bulk
// data, other programs' formats and messages to a `ReaderProcess`; otherwise use record.hpp.
namespace ablate {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

template <class T>
auto members(glm::vec<3, T>& v) {
  return std::tie(v.x, v.y, v.z);
}
inline auto members(Box& a) {
  return std::tie(a.low, a.high);
}
template <class T>
auto members(std::array<T, 3>& a) {
  return std::tie(a[0], a[1], a[2]);
}
template <class T>
auto members(std::array<T, 4>& a) {
  return std::tie(a[0], a[1], a[2], a[3]);
}
template <class First, class Second>
auto members(std::pair<First, Second>& pair) {
  return std::tie(pair.first, pair.second);
}

template <class T>
concept Growable = requires(T container) { container.clear(); };

class ByteWriter {
 public:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      append({reinterpret_cast<const char*>(&value), sizeof(T)});
    } else if constexpr (Growable<T>) {
      put(static_cast<std::uint32_t>(value.size()));
      for (const auto& item : value) put(item);
    } else if constexpr (!std::is_empty_v<T>) {
      // The cast is safe, because `members` only makes references.
      std::apply([this](const auto&... each) { (put(each), ...); }, members(const_cast<T&>(value)));
    }
  }
  void put(const std::string& text) {
    put(static_cast<std::uint32_t>(text.size()));
    append(text);
  }
  template <class T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }
  [[nodiscard]] std::string take() { return std::move(bytes_); }

 private:
  void append(std::string_view bytes);

  std::string bytes_;
};

/// Reads what `ByteWriter` wrote. Throws `DamagedData` if the bytes run out or a number is not
/// finite. Containers grow as they are read, so a false length cannot cause a large allocation.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : bytes_(bytes) {}

  template <class T>
  [[nodiscard]] T next() {
    T value{};
    get(value);
    return value;
  }

  [[nodiscard]] std::string_view take(std::size_t count) {
    require_valid(count <= bytes_.size());
    const std::string_view taken = bytes_.substr(0, count);
    bytes_.remove_prefix(count);
    return taken;
  }

 private:
  template <class T>
  void get(T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      const std::string_view raw = take(sizeof(T));
      std::memcpy(&value, raw.data(), raw.size());
      if constexpr (std::is_floating_point_v<T>) require_valid(std::isfinite(value));
    } else if constexpr (Growable<T>) {
      for (auto remaining = next<std::uint32_t>(); remaining > 0; --remaining) {
        value.insert(value.end(), next<typename T::value_type>());
      }
    } else if constexpr (!std::is_empty_v<T>) {
      std::apply([this](auto&... each) { (get(each), ...); }, members(value));
    }
  }
  void get(bool& value) { value = next<std::uint8_t>() != 0; }
  void get(std::string& text) { text = take(next<std::uint32_t>()); }
  template <class T>
  void get(std::optional<T>& value) {
    value = next<bool>() ? std::optional(next<T>()) : std::nullopt;
  }
  std::string_view bytes_;
};

template <class... Values>
[[nodiscard]] std::string to_bytes(const Values&... values) {
  ByteWriter writer;
  (writer.put(values), ...);
  return writer.take();
}

template <class T>
[[nodiscard]] T from_bytes(std::string_view bytes) {
  return ByteReader(bytes).next<T>();
}

}  // namespace ablate
