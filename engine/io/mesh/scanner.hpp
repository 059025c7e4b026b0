#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "engine/base/geometry.hpp"
#include "engine/base/text.hpp"

namespace ablate {

/// A cursor over a file of words, numbers and binary values. A missing or malformed value throws
/// `InputError` with the line number.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes, std::size_t first_line = 1)
      : bytes_(bytes), first_line_(first_line) {}

  /// Returns the next word; empty at the end of the file.
  [[nodiscard]] std::string_view word();
  void expect(std::string_view wanted);
  /// Returns the rest of the line, trimmed, and advances to the next line.
  std::string_view rest_of_line();
  /// Advances past the next occurrence of `mark`.
  void skip_past(std::string_view mark);

  [[nodiscard]] std::int64_t whole(int base = 10);
  [[nodiscard]] double real();
  [[nodiscard]] Vec3 point() { return {real(), real(), real()}; }

  template <class T>
  [[nodiscard]] T raw(bool is_swapped) {
    std::array<char, sizeof(T)> bytes{};
    if (left() < bytes.size()) fail_truncated();
    at_ += bytes_.copy(bytes.data(), bytes.size(), at_);
    if (is_swapped) std::ranges::reverse(bytes);
    return std::bit_cast<T>(bytes);
  }

  /// Returns `count`. Throws unless the rest of the file can hold that many items of `bytes_each`.
  [[nodiscard]] std::size_t checked_count(std::int64_t count, std::size_t bytes_each,
                                          const char* what) const;
  [[nodiscard]] std::size_t left() const { return bytes_.size() - at_; }
  [[noreturn]] void fail(const std::string& message) const;

 private:
  [[noreturn]] void fail_truncated() const;
  [[noreturn]] void fail_on(std::string_view found, std::string_view wanted) const;

  std::string_view bytes_;
  std::size_t first_line_;
  std::size_t at_ = 0;
};

}  // namespace ablate
