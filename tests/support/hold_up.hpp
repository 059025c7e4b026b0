#pragma once

#include <thread>

#include "engine/procedure/engine.hpp"

namespace ablate::test {

/// Keeps the engine from its work for several ticks, as a slow machine would.
inline void hold_up(Engine& engine) {
  engine.ask([](Simulation*) { std::this_thread::sleep_for(std::chrono::milliseconds(400)); })
      .get();
}

}  // namespace ablate::test
