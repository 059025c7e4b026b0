#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "engine/base/geometry.hpp"

namespace ablate {

/// A place in a file of words, numbers and raw values. What is not there throws `InputError`, with
/// the line.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes, std::size_t first_line = 1)
      : bytes_(bytes), first_line_(first_line) {}

  /// Empty at the end.
  [[nodiscard]] std::string_view word();
  void expect(std::string_view wanted);
  /// Up to the line's end, which is passed; without the blanks round it.
  std::string_view rest_of_line();
  /// Goes on after the next place where that stands.
  void skip_past(std::string_view mark);

  [[nodiscard]] std::int64_t whole(int base = 10);
  [[nodiscard]] double real();
  [[nodiscard]] Vec3 point() { return {real(), real(), real()}; }

  template <class T>
  [[nodiscard]] T raw(bool is_swapped) {
    std::array<char, sizeof(T)> bytes{};
    if (left() < bytes.size()) fail_short();
    at_ += bytes_.copy(bytes.data(), bytes.size(), at_);
    if (is_swapped) std::ranges::reverse(bytes);
    return std::bit_cast<T>(bytes);
  }

  /// Insists that the rest of the file can hold so many items of at least that size.
  [[nodiscard]] std::size_t room_for(std::int64_t count, std::size_t bytes_each,
                                     const char* what) const;
  [[nodiscard]] std::size_t left() const { return bytes_.size() - at_; }
  [[noreturn]] void fail(const std::string& message) const;

 private:
  [[noreturn]] void fail_short() const;
  [[noreturn]] void fail_on(std::string_view found, std::string_view wanted) const;

  std::string_view bytes_;
  std::size_t first_line_;
  std::size_t at_ = 0;
};

[[nodiscard]] std::string_view trimmed(std::string_view text);

}  // namespace ablate
