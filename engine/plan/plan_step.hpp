#pragma once

#include "engine/physics/problem.hpp"
#include "engine/plan/placement.hpp"

namespace ablate {

/// One step of a plan, in a clinician's words.
struct PlanStep {
  struct Fact {
    std::string name;
    std::string text;
  };

  std::string title;
  std::vector<Fact> facts;
};

/// What a simulated burn drew from the generator.
struct Delivery {
  double peak_watts = 0;
  double energy_j = 0;
};

/// Describes a needle along `path`: approach, depth, angles, setting, zone and nearest structures.
[[nodiscard]] PlanStep needle_step(const Problem& problem, const Placement& placement,
                                   const Rod& path, const std::optional<Delivery>& delivery = {});

/// Returns a phrase such as "Pulsed, up to 200 W, for 12:00 min".
[[nodiscard]] std::string setting_text(const Setting& setting);

/// Returns the steps as numbered paragraphs of plain text.
[[nodiscard]] std::string steps_text(const std::vector<PlanStep>& steps);

}  // namespace ablate
