#pragma once

#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Which of a scenario's events are due. Each fires once. A plain value.
class Script {
 public:
  /// `holds` says whether a condition is met now.
  [[nodiscard]] std::vector<Command> take_due(const Scenario& scenario, Tick now,
                                              const IsMet& holds);

 private:
  std::size_t next_event_ = 0;
  std::vector<std::optional<Tick>> fires_at_;  ///< Of each trigger, once its condition has held.
};

}  // namespace ablate
