#pragma once

#include <span>

#include "engine/base/description.hpp"

// Each step is an event, as a line of TOML for each of its keys.
namespace ablate {

/// Returns a scenario's text with those events added.
[[nodiscard]] std::string with_events(std::string scenario, std::span<const Names> steps);

/// Returns a scenario's text with that solution in place of any other. Its layout and comments are
/// kept, unless an earlier solution was written in another way than this writes it.
[[nodiscard]] std::string with_solution(const std::string& scenario, std::span<const Names> steps);

}  // namespace ablate
