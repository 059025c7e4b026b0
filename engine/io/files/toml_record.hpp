#pragma once

#include "engine/base/visitor.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate {

/// Reads a described value from a TOML table. Any further key must be one of `other_keys`.
void read_described(const Table& table, const Description& description,
                    const Vocabulary& vocabulary, Names other_keys);

/// Returns `value` with its members overridden by the table's keys.
template <class T>
[[nodiscard]] T read_table(const Table& table, T value = {}, const Vocabulary& vocabulary = {},
                           const Names& other_keys = {}) {
  read_described(table, description_of(value), vocabulary, other_keys);
  return value;
}

}  // namespace ablate
