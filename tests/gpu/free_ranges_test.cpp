#include "gpu/core/free_ranges.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "engine/base/random.hpp"

namespace ablate::test {
namespace {

TEST(FreeRanges, NeverGivesAByteTwiceAndEndsWhole) {
  constexpr std::uint64_t size = 4096;
  gpu::FreeRanges ranges(size);
  Random random(1);
  std::vector<bool> is_taken(size);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> held;
  const auto give_back_any = [&] {
    std::swap(held[random.bits() % held.size()], held.back());
    const auto [offset, bytes] = held.back();
    held.pop_back();
    ranges.give_back(offset, bytes);
    for (std::uint64_t at = offset; at < offset + bytes; ++at) is_taken[at] = false;
  };
  for (int round = 0; round < 5000; ++round) {
    const std::uint64_t bytes = 1 + random.bits() % 300;
    const std::uint64_t alignment = 1U << random.bits() % 8;
    const std::optional<std::uint64_t> offset = ranges.take(bytes, alignment);
    if (!offset) {
      give_back_any();
      continue;
    }
    ASSERT_EQ(*offset % alignment, 0);
    for (std::uint64_t at = *offset; at < *offset + bytes; ++at) {
      ASSERT_FALSE(is_taken.at(at));
      is_taken[at] = true;
    }
    held.emplace_back(*offset, bytes);
  }
  EXPECT_FALSE(ranges.is_unused());
  while (!held.empty()) give_back_any();
  EXPECT_TRUE(ranges.is_unused());
  EXPECT_EQ(ranges.take(size, 1), 0);
}

}  // namespace
}  // namespace ablate::test
