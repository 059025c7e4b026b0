#include "engine/plan/placement.hpp"

#include <algorithm>
#include <numbers>

#include "engine/anatomy/levels.hpp"

namespace ablate {

/// Fitted roughly to this simulator's lesions. Every burn is then checked with the simulator
/// itself.
Tool::Tool(ProbeModel of_model, double for_s) : model(std::move(of_model)), seconds(for_s) {
  if (model.freezes) {
    across_mm = 7;
    along_mm = model.active_mm / 2 + 2;
  } else if (model.tines > 0) {
    across_mm = model.diameter_mm / 2 + 1;
    along_mm = model.diameter_mm / 4 + 4;
  } else {
    const double growth = std::pow(seconds / 720, 0.12);
    across_mm = growth * (12.2 * std::pow(model.active_mm / 30, 0.3) +
                          (model.needles > 1 ? 0.6 * model.spacing_mm : 0));
    along_mm = model.active_mm / 2 + 6 * growth;
  }
}

double Tool::volume_ml() const {
  return 4e-3 / 3 * std::numbers::pi * across_mm * across_mm * along_mm;
}

double Placement::depth_mm(const Vec3& point_mm) const {
  const Vec3 off = point_mm - middle_mm;
  const double along = glm::dot(off, axis);
  return ellipsoid({glm::length(off - along * axis), 0, along}, {},
                   {tool->across_mm, tool->across_mm, tool->along_mm});
}

Probe Placement::probe() const {
  const Vec3 tip_mm = middle_mm + tool->model.tip_beyond_middle_mm() * axis;
  Probe aimed = Probe::aimed(tool->model, tip_mm - 50.0 * axis, tip_mm);
  aimed.deployed = tool->model.tines > 0 ? 1 : 0;
  return aimed;
}

std::vector<Tool> tools_from(const ProbeModels& allowed) {
  const auto rank = [](const ProbeModel& model) {
    if (model.freezes) return 2;
    return model.tines == 0 && model.film_w_m2_k > 0 ? 0 : 1;
  };
  const int best = rank(std::ranges::min(allowed, {}, rank));
  std::vector<Tool> tools;
  for (const ProbeModel& model : allowed) {
    if (rank(model) != best) continue;
    tools.emplace_back(model, model.freezes ? 900 : 720);
    if (best == 0 && model.needles == 1) tools.emplace_back(model, 360);
  }
  std::ranges::stable_sort(tools, {}, &Tool::volume_ml);
  return tools;
}

}  // namespace ablate
