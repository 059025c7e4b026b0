#pragma once

#include "engine/base/random.hpp"
#include "engine/procedure/status.hpp"

namespace ablate::test {

/// Gives any command that the window could, in any order. Many make no sense at that moment.
class RandomUser {
 public:
  explicit RandomUser(std::uint64_t seed) : random_(seed) {}

  [[nodiscard]] Command next(const Status& status);
  /// Mostly a moment, and now and then long enough for a burn.
  [[nodiscard]] Tick pause();

 private:
  [[nodiscard]] bool chance(double share) { return random_.between(0, 1) < share; }
  [[nodiscard]] Action insertion(const Scenario& scenario);
  [[nodiscard]] Action start(const ProbeStatus* held);
  [[nodiscard]] Action handling(const ProbeStatus* held);
  [[nodiscard]] Action care(const Scenario& scenario);

  Random random_;
};

}  // namespace ablate::test
