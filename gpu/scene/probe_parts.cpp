#include "gpu/scene/probe_parts.hpp"

#include "engine/energy/energy_kind.hpp"
#include "gpu/scene/swept_tube.hpp"

namespace ablate::gpu {

namespace {

/// Returns a needle's shaft between two distances behind its tip, in segments if it is bent.
Surface shaft_surface(const TablePath& path, const Rod& tip, double from_mm, double to_mm,
                      double radius_mm) {
  constexpr double bent_segment_mm = 10;
  const Vec3 offset_mm = tip.to + tip.radius * path.axis - path.tip.mm;
  const auto behind = [&](double mm) { return path.behind_tip(mm).mm + offset_mm; };
  const int segments =
      path.is_bent() ? static_cast<int>(std::ceil((to_mm - from_mm) / bent_segment_mm)) : 1;
  Surface surface;
  for (int segment = 0; segment < segments; ++segment) {
    const double step_mm = (to_mm - from_mm) / segments;
    const double near_mm = from_mm + segment * step_mm;
    surface.append(tube_surface({behind(near_mm + step_mm), behind(near_mm), radius_mm}, false));
  }
  return surface;
}

/// Returns a hub, a barrel and its plunger. `axis` runs from the end of the shaft away from the
/// tip.
std::vector<Draw> syringe_draws(const Ray& axis, bool is_in_hand) {
  using Profile = std::vector<glm::dvec2>;
  const Profile hub{{-1, 0}, {-1, 1.6}, {8, 2.4}, {14, 3.2}, {16, 3.8}, {17, 0}};
  const Profile barrel{{15, 0}, {15, 2}, {20, 2.4}, {24, 9}, {86, 9}, {86, 14}, {88, 14}, {88, 0}};
  const Profile plunger{{88, 0}, {88, 4}, {118, 4}, {118, 11}, {120, 11}, {120, 0}};
  return {solid(turned(axis, hub), is_in_hand ? glm::vec3(0.95, 0.78, 0.2) : glm::vec3(0.45F),
                finish::plastic),
          solid(turned(axis, barrel), {0.80, 0.88, 0.93}, finish::plastic),
          solid(turned(axis, plunger), glm::vec3(0.95F), finish::plastic)};
}

/// Returns a tapered nose, a waisted grip, a coloured collar and the cable. `axis` runs from the
/// end of the shaft away from the tip.
std::vector<Draw> hub_draws(const Ray& axis, double grip_mm, bool is_in_hand) {
  using Profile = std::vector<glm::dvec2>;
  const auto part = [&](Profile profile) {
    for (glm::dvec2& point : profile) point *= glm::dvec2(handle_mm, grip_mm);
    return turned(axis, profile);
  };
  const Profile grip{{-0.02, 0},   {-0.02, 0.45}, {0, 0.5},     {0.14, 0.72}, {0.18, 1.15},
                     {0.24, 1.2},  {0.32, 1},     {0.5, 0.92},  {0.7, 1.05},  {0.94, 1.1},
                     {0.99, 0.95}, {1, 0.6},      {1.25, 0.42}, {1.25, 0}};
  const Profile collar{{0.7, 1}, {0.71, 1.16}, {0.73, 1.18}, {0.86, 1.2}, {0.88, 1.18}, {0.89, 1}};
  const Ray outlet{axis.at(1.2 * handle_mm), axis.direction};
  return {solid(part(grip), {0.90, 0.91, 0.92}, finish::plastic),
          solid(part(collar), is_in_hand ? glm::vec3(0.20, 0.72, 0.74) : glm::vec3(0.45F),
                finish::rubber),
          solid(cable(outlet, {0, -0.5, -0.87}, 1.3), {0.30, 0.34, 0.40}, finish::rubber)};
}

}  // namespace

ProbeLook::ProbeLook(const ProbeStatus& status, bool is_held)
    : probe(status.on_table.advanced(status.tenting_mm)),
      is_active(status.setting && !status.is_resting),
      is_in_hand(is_held) {}

Draw solid(Mesh mesh, const glm::vec3& colour, const Finish& finish, float glow) {
  return {std::make_shared<Mesh>(std::move(mesh)),
          Style::solid,
          {.colour = {colour, 1}, .glow = glow, .finish = finish}};
}

Draw solid_rods(const std::vector<Rod>& rods, const glm::vec3& colour, const Finish& finish,
                float glow) {
  Surface surface;
  for (const Rod& rod : rods)
    surface.append(rod.radius < std::min(0.5, glm::distance(rod.from, rod.to))
                       ? tube_surface(rod, true)
                       : rod_surface(rod));
  return solid(to_mesh(surface), colour, finish, glow);
}

std::vector<Draw> probe_draws(const ProbeLook& look) {
  constexpr double mark_spacing_mm = 10;
  const TableProbe& probe = look.probe;
  const ProbeModel& model = probe.model;

  std::vector<Rod> metal = probe.needle_tips();
  Surface shafts;
  Surface marks;
  for (const Rod& tip : metal) {
    shafts.append(
        shaft_surface(probe.path, tip, model.active_mm, model.shaft_mm, 1.15 * tip.radius));
    const auto first = static_cast<int>(model.active_mm / mark_spacing_mm) + 1;
    for (int mark = first; mark * mark_spacing_mm < model.shaft_mm; ++mark) {
      const double mm = mark * mark_spacing_mm;
      const double half_mm = mark % 5 == 0 ? 1.8 : 0.7;
      marks.append(shaft_surface(probe.path, tip, mm - half_mm, mm + half_mm, 1.3 * tip.radius));
    }
  }
  for (const std::vector<Rod>& tine : probe.tines())
    metal.insert(metal.end(), tine.begin(), tine.end());

  const glm::vec3 working = energy_of(model).live_colour;
  std::vector<Draw> draws{solid_rods(metal, look.is_active ? working : glm::vec3(0.86, 0.88, 0.9),
                                     finish::steel, look.is_active ? 0.45F : 0.2F),
                          solid(to_mesh(shafts), {0.50, 0.58, 0.66}, finish::plastic, 0.15F),
                          solid(to_mesh(marks), glm::vec3(0.98F), finish::plastic, 0.5F)};
  const Ray hub{probe.path.behind_tip(model.shaft_mm).mm, -probe.path.direction_at(model.shaft_mm)};
  std::ranges::move(model.is_for_fluid()
                        ? syringe_draws(hub, look.is_in_hand)
                        : hub_draws(hub, 4.5 + 0.6 * model.spacing_mm, look.is_in_hand),
                    std::back_inserter(draws));
  return draws;
}

Draw guide_draw(const Rod& guide, double bead_mm) {
  const Vec3 nudge(0, 0, 1e-3);
  std::vector<Rod> rods{{guide.from, guide.from + nudge, bead_mm}};
  if (guide.to != guide.from) {
    rods.push_back({guide.from, guide.to, 0.3 * bead_mm});
    rods.push_back({guide.to, guide.to + nudge, bead_mm});
  }
  return solid_rods(rods, {0.30, 0.92, 0.90}, finish::plastic, 0.6F);
}

}  // namespace ablate::gpu
