#include "gpu/core/free_ranges.hpp"

#include <algorithm>

namespace ablate::gpu {

std::optional<std::uint64_t> FreeRanges::take(std::uint64_t bytes, std::uint64_t alignment) {
  const auto aligned = [&](std::uint64_t at) {
    return (at + alignment - 1) / alignment * alignment;
  };
  const auto found = std::ranges::find_if(
      ends_, [&](const auto& range) { return aligned(range.first) + bytes <= range.second; });
  if (found == ends_.end()) return std::nullopt;
  const std::uint64_t start = found->first;
  const std::uint64_t end = found->second;
  const std::uint64_t offset = aligned(start);
  ends_.erase(found);
  if (start < offset) ends_[start] = offset;
  if (offset + bytes < end) ends_[offset + bytes] = end;
  return offset;
}

void FreeRanges::give_back(std::uint64_t offset, std::uint64_t bytes) {
  const auto after = ends_.extract(offset + bytes);
  const std::uint64_t end = after ? after.mapped() : offset + bytes;
  const auto next = ends_.lower_bound(offset);
  const bool joins_before = next != ends_.begin() && std::prev(next)->second == offset;
  ends_[joins_before ? std::prev(next)->first : offset] = end;
}

}  // namespace ablate::gpu
