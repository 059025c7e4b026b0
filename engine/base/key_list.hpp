#pragma once

#include "engine/base/visitor.hpp"

namespace ablate {

/// One key of a described type, as a scenario may give it.
struct KeyInfo {
  enum class Type : std::uint8_t { flag, number, point, pair, text, choice, table };

  std::string name;
  Type type = Type::number;
  KeyRule rule;
  /// The default, which is empty for an optional member.
  std::variant<std::monostate, bool, double, std::string, Vec3, glm::ivec2> value;
  Names choices;
};

/// Lists the keys in the order of the description, without those that are implied.
[[nodiscard]] std::vector<KeyInfo> list_keys(const Description& description,
                                             const Vocabulary& vocabulary = {});

template <class T>
[[nodiscard]] std::vector<KeyInfo> keys_of(T value, const Vocabulary& vocabulary = {}) {
  return list_keys(description_of(value), vocabulary);
}

}  // namespace ablate
