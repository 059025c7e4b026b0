#include "engine/coupling/site.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// How far metal may stray from where the mesh expected it.
constexpr double slack_mm = 1.5;
constexpr MeshReach track_reach{.steep_mm = 2, .lesion_mm = 6};
constexpr MeshReach tine_reach{.steep_mm = 2, .lesion_mm = 11};

}  // namespace

Site Site::track_of(const Probe& probe, double travel_mm) {
  Site site{.kind = Kind::track,
            .rods = probe.needle_tips(),
            .shaft = {probe.path.behind_tip(probe.model.shaft_mm).mm, probe.tip_mm()},
            .reach = track_reach};
  for (Rod& rod : site.rods) (travel_mm < 0 ? rod.from : rod.to) += travel_mm * probe.axis();
  return site;
}

Site Site::of(const Probe& probe, double travel_mm) {
  Site site = track_of(probe, travel_mm);
  site.kind = Kind::needle;
  site.reach = energy_of(probe.model).needle_reach;
  Probe open = probe.advanced(travel_mm);
  open.deployed = 1;
  for (const std::vector<Rod>& tine : open.tines()) {
    site.kind = Kind::tines;
    site.reach = tine_reach;
    site.rods.insert(site.rods.end(), tine.begin(), tine.end());
  }
  return site;
}

bool covers(std::span<const Site> planned, const Site& wanted, const Box& domain) {
  const auto is_served = [&](const Vec3& point) {
    return std::ranges::any_of(planned, [&](const Site& site) {
      if (site.age != Site::Age::fresh) return false;
      if (!site.is_like(wanted) && wanted.kind != Site::Kind::track) return false;
      return std::ranges::any_of(site.rods,
                                 [&](const Rod& rod) { return rod.distance(point) < slack_mm; });
    });
  };
  for (const Rod& rod : wanted.rods) {
    const int steps = 1 + static_cast<int>(glm::distance(rod.from, rod.to) / slack_mm);
    for (int step = 0; step <= steps; ++step) {
      const Vec3 point = glm::mix(rod.from, rod.to, static_cast<double>(step) / steps);
      if (domain.contains(point) && !is_served(point)) return false;
    }
  }
  return true;
}

std::vector<Rod> metal_of(std::span<const Site> sites) {
  std::vector<Rod> rods;
  for (const Site& site : sites) {
    for (const Rod& rod : site.rods) rods.push_back({rod.from, rod.to, rod.radius + slack_mm});
  }
  return rods;
}

}  // namespace ablate
