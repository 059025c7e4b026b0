#pragma once

#include <utility>

namespace ablate {

/// Assigns `value` to `stored`, and returns whether that changed it. For caches and dirty flags.
template <class T, class Value>
[[nodiscard]] bool assign_if_changed(T& stored, Value&& value) {
  if (stored == value) return false;
  stored = std::forward<Value>(value);
  return true;
}

}  // namespace ablate
