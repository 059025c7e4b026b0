#pragma once

#include <cstdint>
#include <map>
#include <optional>

namespace ablate::gpu {

/// Keeps account of which parts of a block of memory are free.
class FreeRanges {
 public:
  explicit FreeRanges(std::uint64_t size) : size_(size), ends_{{0, size}} {}

  /// Takes the first aligned range that is large enough, and returns its offset.
  [[nodiscard]] std::optional<std::uint64_t> take(std::uint64_t bytes, std::uint64_t alignment);
  void give_back(std::uint64_t offset, std::uint64_t bytes);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool is_unused() const { return ends_.contains(0) && ends_.at(0) == size_; }

 private:
  std::uint64_t size_;
  /// Each free range's end, by its start. No two ranges touch.
  std::map<std::uint64_t, std::uint64_t> ends_;
};

}  // namespace ablate::gpu
