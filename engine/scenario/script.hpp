#pragma once

#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Tracks which of a scenario's events are due. Each fires once. It is a copyable value.
class Script {
 public:
  /// `holds` says whether a condition is met now.
  [[nodiscard]] std::vector<Command> take_due(const Scenario& scenario, Tick now,
                                              const IsMet& holds);

 private:
  std::size_t next_event_ = 0;
  /// The tick at which each trigger fires, set once its condition has held.
  std::vector<std::optional<Tick>> fires_at_;
};

}  // namespace ablate
