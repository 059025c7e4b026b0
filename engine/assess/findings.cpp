#include "engine/assess/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numbers>

namespace ablate {

std::string percent(double share) {
  return fmt::format("{:g} %", std::floor(1000 * share + 1e-9) / 10);
}

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

double end_of_burns_s(const Debrief& facts) {
  double end_s = facts.log.burns.empty() ? facts.time_s : 0;
  for (const auto& burn : facts.log.burns) end_s = std::max(end_s, burn.from_s + burn.duration_s);
  return end_s;
}

Finding incident_finding(const Problem& problem, const Debrief& facts,
                         const std::vector<Incident>& incidents, std::string if_none,
                         std::string advice) {
  if (incidents.empty()) return {.at_s = facts.time_s, .what = std::move(if_none)};
  std::vector<std::string> texts;
  texts.reserve(incidents.size());
  for (const Incident& each : incidents) texts.push_back(incident_text(each, problem.tissues));
  return {.value = static_cast<double>(texts.size()),
          .at_s = incidents.front().at_s,
          .what = fmt::format("The {}.", fmt::join(texts, "; the ")),
          .advice = std::move(advice)};
}

double generous_loss_ml(const Debrief& facts) {
  double loss_ml = 0;
  for (const TumourResult& tumour : facts.tumours) {
    const double radius_mm = ball_radius_mm(tumour.volume_ml) + 15;
    loss_ml += std::numbers::pi / 750 * std::pow(radius_mm, 3) - tumour.volume_ml;
  }
  return loss_ml;
}

}  // namespace ablate
