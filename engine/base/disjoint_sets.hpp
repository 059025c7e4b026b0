#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace ablate {

/// Union-find over the numbers below a count, each of which begins in a set of its own.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  /// Returns the member that stands for the item's set.
  std::uint32_t root(std::uint32_t item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  /// Merges the item's set into that of `other`, and returns whether they were apart.
  bool join(std::uint32_t item, std::uint32_t other) {
    const std::uint32_t kept = root(other);
    const std::uint32_t own = root(item);
    parent_[own] = kept;
    return own != kept;
  }

 private:
  std::vector<std::uint32_t> parent_;
};

}  // namespace ablate
