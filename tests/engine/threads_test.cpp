#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "engine/base/parallel.hpp"
#include "engine/cpu/team.hpp"

namespace ablate::test {
namespace {

TEST(Team, VisitsEachIndexOnceInLoopAfterLoop) {
  cpu::Team team;
  for (std::size_t count = 0; count < 3000; count += 1 + count / 50) {
    std::vector<int> visits(count);
    team.for_each_range(count, 1 + count % 7, [&](std::size_t begin, std::size_t end) {
      for (std::size_t index = begin; index < end; ++index) ++visits[index];
    });
    ASSERT_THAT(visits, testing::Each(1)) << count;
  }
}

TEST(Team, FinishesAloneWhileItsHelpersAreBusyElsewhere) {
  const auto is_released = std::make_shared<std::atomic<bool>>(false);
  for (int helper = 1; helper < thread_count(); ++helper)
    start_on_spare_thread([is_released] { is_released->wait(false); });
  cpu::Team team;
  std::atomic<std::size_t> visited = 0;
  team.for_each_range(1000, 1, [&](std::size_t begin, std::size_t end) { visited += end - begin; });
  EXPECT_EQ(visited, 1000);
  *is_released = true;
  is_released->notify_all();
}

TEST(FindFirst, GivesTheLowestIndexThoughAHigherOnePassesSooner) {
  const auto test = [](std::size_t index) {
    if (index == 3) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return index >= 3;
  };
  EXPECT_EQ(find_first(100, test), 3);
  EXPECT_EQ(find_first(3, test), 3);
  EXPECT_EQ(find_first(0, test), 0);
}

}  // namespace
}  // namespace ablate::test
