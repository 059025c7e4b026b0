#pragma once

#include <thread>

#include "engine/procedure/engine.hpp"

namespace ablate::test {

/// Stalls the engine, as a slow machine would, until the returned thread is destroyed. It needs its
/// own thread because a fast machine catches up in any gap that the caller leaves.
[[nodiscard]] inline std::jthread stall(Engine& engine) {
  return std::jthread([&engine](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      engine.ask([](Simulation*) { std::this_thread::sleep_for(std::chrono::milliseconds(400)); })
          .get();
    }
  });
}

}  // namespace ablate::test
