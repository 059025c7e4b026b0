#include "engine/energy/applicators.hpp"

#include <algorithm>
#include <numbers>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate {
namespace {

/// Returns the parts of the rods that are not in the air.
std::vector<Rod> under_skin(std::vector<Rod> rods, const Anatomy& anatomy) {
  if (!anatomy.is_patient()) return rods;
  std::erase_if(rods,
                [&](const Rod& rod) { return !anatomy.holds(rod.from) && !anatomy.holds(rod.to); });
  for (Rod& rod : rods) {
    if (!anatomy.holds(rod.to)) std::swap(rod.from, rod.to);
    if (anatomy.holds(rod.from)) continue;
    const Ray along{rod.from, rod.to - rod.from};
    rod.from = along.at(find_crossing(0, 1, [&](double t) { return anatomy.holds(along.at(t)); }));
  }
  return rods;
}

}  // namespace

Applicator applicator_of(const Probe& probe, const Anatomy& anatomy) {
  const ProbeModel& model = probe.model;
  const EnergyKind& kind = energy_of(model);
  Applicator result{.energy = kind.name,
                    .rods = probe.active_rods(),
                    .film_w_m2_k = model.film_w_m2_k,
                    .coolant_c = model.coolant_c,
                    .heats_at_wall = kind.heats_at_wall,
                    .tip_mm = probe.tip_mm(),
                    .axis = probe.axis()};
  if (kind.extend != nullptr) kind.extend(result, probe, anatomy.domain);
  result.rods = under_skin(std::move(result.rods), anatomy);
  for (const Rod& rod : result.rods) {
    const double ends_mm = rod.radius == model.radius_mm ? 2 * rod.radius : 0;
    result.wall_mm2 +=
        2 * std::numbers::pi * rod.radius * (glm::distance(rod.from, rod.to) + ends_mm);
  }
  if (kind.heats_at_wall && model.film_w_m2_k > 0 && model.tines == 0) {
    // Farther back there is no heat for the shaft to take.
    constexpr double warmed_mm = 15;
    for (const Rod& tip : probe.active_rods()) {
      const Vec3 back_mm = glm::dot(tip.from - tip.to, probe.axis()) < 0 ? tip.from : tip.to;
      result.shafts.push_back({back_mm, back_mm - warmed_mm * probe.axis(), tip.radius});
    }
  }
  for (const auto& tine : probe.tines()) result.thermocouples_mm.push_back(tine.back().to);
  return result;
}

void find_neighbours(Applicators& applicators) {
  // Farther off, under a thousandth of an electrode's heat would arise inside the other's metal.
  constexpr double close_mm = 8;
  for (Applicator& own : applicators) {
    own.neighbours.clear();
    const auto is_close = [&](const Rod& rod) {
      return std::ranges::any_of(own.rods,
                                 [&](const Rod& each) { return each.gap(rod) < close_mm; });
    };
    for (const Applicator& other : applicators) {
      if (&other != &own)
        std::ranges::copy_if(other.rods, std::back_inserter(own.neighbours), is_close);
    }
  }
}

}  // namespace ablate
