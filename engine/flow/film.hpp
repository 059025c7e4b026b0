#pragma once

#include <memory>

#include "engine/flow/vessel_run.hpp"

namespace ablate::flow {

/// What is kept of a run for showing it. Copies share their frames.
struct Film {
  /// Takes the run's present state. A long run keeps only every second frame, then every fourth,
  /// and so on, but always its last.
  void follow(const VesselRun& run);

  FlowCase vessel;
  std::vector<Reading> trace;
  std::vector<std::shared_ptr<const Frame>> frames;
  std::size_t stride = 1;
};

}  // namespace ablate::flow
