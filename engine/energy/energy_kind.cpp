#include "engine/energy/energy_kind.hpp"

#include <algorithm>
#include <numbers>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

const std::vector<Mode>& all_modes() {
  static const std::vector<Mode> all = [] {
    std::vector<Mode> modes;
    for (const EnergyKind& kind : energy_kinds()) {
      for (const Mode& mode : kind.modes) {
        if (std::ranges::count(modes, mode.name, &Mode::name) == 0) modes.push_back(mode);
      }
    }
    return modes;
  }();
  return all;
}

Names mode_names() {
  return names_of(all_modes());
}

const Mode& find_mode(std::string_view name) {
  return all_modes()[index_by_name(all_modes(), name, "mode")];
}

bool EnergyKind::has_mode(std::string_view mode) const {
  return std::ranges::count(modes, mode, &Mode::name) > 0;
}

bool EnergyKind::can_seal_track() const {
  return std::ranges::any_of(modes, &Mode::seals_track);
}

Names energy_names() {
  return names_of(energy_kinds());
}

std::size_t energy_index(std::string_view name) {
  return index_by_name(energy_kinds(), name, "energy");
}

const EnergyKind& find_energy(std::string_view name) {
  return energy_kinds()[energy_index(name)];
}

Applicator applicator_of(const Probe& probe) {
  const ProbeModel& model = probe.model;
  const EnergyKind& kind = energy_of(model);
  Applicator result{.energy = kind.name,
                    .rods = probe.active_rods(),
                    .film_w_m2_k = model.film_w_m2_k,
                    .coolant_c = model.coolant_c,
                    .heats_at_wall = kind.heats_at_wall};
  for (const Rod& rod : result.rods) {
    const double ends_mm = rod.radius == model.radius_mm ? 2 * rod.radius : 0;
    result.wall_mm2 +=
        2 * std::numbers::pi * rod.radius * (glm::distance(rod.from, rod.to) + ends_mm);
  }
  for (const auto& tine : probe.tines()) result.thermocouples_mm.push_back(tine.back().to);
  return result;
}

}  // namespace ablate
