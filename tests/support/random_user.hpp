#pragma once

#include "engine/base/random.hpp"
#include "engine/procedure/status.hpp"

namespace ablate::test {

/// Generates any command that the window could send, in any order, whether or not it makes sense.
class RandomUser {
 public:
  explicit RandomUser(std::uint64_t seed) : random_(seed) {}

  [[nodiscard]] Command next(const Status& status);
  /// Finishes, declines or aborts.
  [[nodiscard]] Command last();
  /// Returns a delay that is usually brief, and occasionally long enough for a burn.
  [[nodiscard]] Tick pause();

 private:
  [[nodiscard]] bool chance(double probability) { return random_.between(0, 1) < probability; }
  template <class Enum>
  [[nodiscard]] Enum any(Enum like) {
    return static_cast<Enum>(random_.bits() % enum_names(like).size());
  }
  [[nodiscard]] Action insertion(const Status& status);
  [[nodiscard]] Action seldom(const Status& status);
  [[nodiscard]] Action start(const ProbeStatus* held);
  [[nodiscard]] Action handling(const ProbeStatus* held);
  [[nodiscard]] Action patient_action(const Scenario& scenario);
  [[nodiscard]] Command care(const Scenario& scenario);

  Random random_;
};

}  // namespace ablate::test
