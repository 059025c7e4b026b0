#pragma once

#include "engine/physics/backend.hpp"

namespace ablate {

/// Heat that a source puts into the tissue: node i gains `watts` body[i] / `total`. The source
/// fills in the pattern at any scale, so a change of power needs no new solution. Copies share
/// their data.
class Deposit {
 public:
  Deposit(Backend& backend, std::size_t nodes)
      : body(backend.allocate(nodes)),
        wall(backend.allocate(nodes)),
        scalars_(std::make_shared<ScalarBlock>(backend, 3)) {}

  [[nodiscard]] Slot watts() const { return (*scalars_)[0]; }
  /// Returns the slot for the sum of `body`. A `Dot` may write it, since the next slot is spare.
  [[nodiscard]] Slot total() const { return (*scalars_)[1]; }

  Array body;
  /// The part of `body` that arises at a probe's wall, where the coolant takes a share of it.
  Array wall;

 private:
  std::shared_ptr<const ScalarBlock> scalars_;
};

}  // namespace ablate
