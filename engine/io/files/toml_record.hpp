#pragma once

#include "engine/base/visitor.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate {

/// Reads a described value from a TOML table, which may also have `other_keys` and no more.
void read_described(const Table& table, const Description& description,
                    const Vocabulary& vocabulary, Names other_keys);

/// Returns `value` with the members that the table gives.
template <class T>
[[nodiscard]] T read_table(const Table& table, T value = {}, const Vocabulary& vocabulary = {},
                           const Names& other_keys = {}) {
  read_described(table, description_of(value), vocabulary, other_keys);
  return value;
}

}  // namespace ablate
