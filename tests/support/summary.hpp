#pragma once

#include <nlohmann/json.hpp>

namespace ablate::test {

/// Parses the text of a summary.json, and removes the wall-clock timings.
[[nodiscard]] inline nlohmann::json untimed(const std::string& summary) {
  nlohmann::json json = nlohmann::json::parse(summary);
  for (const char* key : {"wall_s", "setup_s", "tick_ms"}) json.erase(key);
  return json;
}

}  // namespace ablate::test
