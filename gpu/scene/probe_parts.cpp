#include "gpu/scene/probe_parts.hpp"

namespace ablate::gpu {

namespace {

Draw solid(const Surface& surface, const glm::vec3& colour, float gloss, float glow) {
  return {std::make_shared<Mesh>(to_mesh(surface)), Style::solid, {{colour, 1}, 1, gloss, glow}};
}

}  // namespace

Draw solid_rods(const std::vector<Rod>& rods, const glm::vec3& colour, float gloss, float glow) {
  Surface surface;
  for (const Rod& rod : rods)
    surface.append(rod.radius < std::min(0.5, glm::distance(rod.from, rod.to))
                       ? tube_surface(rod, true)
                       : rod_surface(rod));
  return solid(surface, colour, gloss, glow);
}

std::vector<Draw> probe_draws(const ProbeLook& look) {
  constexpr double mark_spacing_mm = 10;
  const auto& [probe, works, is_in_hand] = look;
  const ProbeModel& model = probe.model;

  std::vector<Rod> metal = probe.needle_tips();
  Surface shafts;
  Surface marks;
  for (const Rod& tip : metal) {
    const auto behind = [&](double mm) { return tip.to + (tip.radius - mm) * look.probe.axis; };
    shafts.append(
        tube_surface({behind(model.shaft_mm), behind(model.active_mm), 1.15 * tip.radius}, false));
    const auto first = static_cast<int>(model.active_mm / mark_spacing_mm) + 1;
    for (int mark = first; mark * mark_spacing_mm < model.shaft_mm; ++mark) {
      const double mm = mark * mark_spacing_mm;
      const double half_mm = mark % 5 == 0 ? 1.8 : 0.7;
      marks.append(
          tube_surface({behind(mm + half_mm), behind(mm - half_mm), 1.3 * tip.radius}, false));
    }
  }
  for (const std::vector<Rod>& tine : probe.tines())
    metal.insert(metal.end(), tine.begin(), tine.end());

  const Vec3 hub_mm = probe.tip_mm - model.shaft_mm * probe.axis;
  const double grip_mm = 4 + 0.5 * model.spacing_mm;
  const glm::vec3 working = model.freezes ? glm::vec3(0.75, 0.93, 1) : glm::vec3(1, 0.95, 0.85);
  return {
      solid_rods(metal, works ? working : glm::vec3(0.86, 0.88, 0.9), 0.5F, works ? 0.3F : 0),
      solid(shafts, {0.42, 0.50, 0.57}, 0.35F, 0), solid(marks, glm::vec3(0.98F), 0.1F, 0.5F),
      solid_rods({{hub_mm - handle_mm * probe.axis, hub_mm - 0.5 * grip_mm * probe.axis, grip_mm}},
                 is_in_hand ? glm::vec3(0.20, 0.72, 0.74) : glm::vec3(0.62F), 0.2F)};
}

Draw guide_draw(const Rod& guide, double bead_mm) {
  const Vec3 nudge(0, 0, 1e-3);
  std::vector<Rod> rods{{guide.from, guide.from + nudge, bead_mm}};
  if (guide.to != guide.from) {
    rods.push_back({guide.from, guide.to, 0.3 * bead_mm});
    rods.push_back({guide.to, guide.to + nudge, bead_mm});
  }
  return solid_rods(rods, {0.30, 0.92, 0.90}, 0.2F, 0.6F);
}

}  // namespace ablate::gpu
