#pragma once

#include "engine/base/visitor.hpp"

// Described values as keyed CBOR records. A key that the reader does not know is skipped, and a
// member whose key is missing keeps its default, so a type can grow without a new format.
namespace ablate {

[[nodiscard]] std::string write_record(const Description& description,
                                       const Vocabulary& vocabulary);

/// Throws `InputError` if the bytes are not a record, or if a value breaks its key's rule.
void read_record(std::string_view bytes, const Description& description,
                 const Vocabulary& vocabulary);

/// Takes a copy, because a description needs its value to be mutable.
template <class T>
[[nodiscard]] std::string to_record(T value, const Vocabulary& vocabulary = {}) {
  return write_record(description_of(value), vocabulary);
}

template <class T>
[[nodiscard]] T from_record(std::string_view bytes, const Vocabulary& vocabulary = {}) {
  T value{};
  read_record(bytes, description_of(value), vocabulary);
  return value;
}

}  // namespace ablate
