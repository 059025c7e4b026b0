#pragma once

#include <gmock/gmock.h>

#include "engine/base/stopwatch.hpp"
#include "engine/procedure/engine.hpp"
#include "tests/support/timeout.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {

class EngineTest : public testing::Test {
 protected:
  void start(const std::string& text) {
    auto backend = make_backend("cpu");
    auto simulation = std::make_unique<Simulation>(scenario_of(text), *backend);
    engine.emplace(std::move(backend), std::move(simulation));
  }

  std::shared_ptr<const Snapshot> wait_for(const std::function<bool(const Snapshot&)>& holds) {
    for (const Stopwatch watch; watch.milliseconds() < timeout_ms();) {
      if (auto snapshot = engine->snapshot(); holds(*snapshot)) return snapshot;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    throw std::runtime_error("the engine never got there");
  }

  std::optional<Engine> engine;
};

}  // namespace ablate::test
