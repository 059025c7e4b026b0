#include <fmt/format.h>

#include <numbers>

#include "bench/proofs/proofs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/physics/blood_flow.hpp"

namespace ablate::proof {

Errors fork_flow(int segments) {
  constexpr double speed_m_s = 0.1;
  const std::array<Rod, 3> branches{
      {{{0, 0, -40}, {}, 3}, {{}, {24, 0, 32}, 2}, {{}, {-16, 0, 12}, 1.2}}};
  std::string text = "format = 1\nanatomy.block_mm = [100, 100, 100]\n";
  for (const Rod& branch : branches) {
    for (int segment = 0; segment < segments; ++segment) {
      const auto at = [&](double done) {
        return to_text(glm::mix(branch.from, branch.to, done / segments));
      };
      text += fmt::format("[[anatomy.vessel]]\nfrom_mm = {}\nto_mm = {}\nradius_mm = {}\n",
                          at(segment), at(segment + 1), branch.radius);
      if (segment == 0 && branch == branches[0]) text += fmt::format("speed_m_s = {}\n", speed_m_s);
    }
  }
  const SharedScenario scenario = parse_scenario(text, "proof");
  const BloodFlow blood(scenario->problem);

  const auto conductance = [](const Rod& rod) {
    return std::pow(rod.radius, 4) / glm::distance(rod.from, rod.to);
  };
  const double inflow_m3_s = speed_m_s * std::numbers::pi * std::pow(1e-3 * branches[0].radius, 2);
  double squares = 0;
  for (std::size_t tube = 0; tube < scenario->problem.vessels.size(); ++tube) {
    const Rod& branch =
        *std::ranges::find(branches, scenario->problem.vessels[tube].rod.radius, &Rod::radius);
    const double fraction =
        branch == branches[0]
            ? 1
            : conductance(branch) / (conductance(branches[1]) + conductance(branches[2]));
    squares += std::pow(blood.flow_m3_s(tube) / (fraction * inflow_m3_s) - 1, 2);
  }
  return {{"flow", std::sqrt(squares / (3 * segments))}};
}

}  // namespace ablate::proof
