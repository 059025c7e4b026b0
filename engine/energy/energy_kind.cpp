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

std::vector<glm::dvec2> ring_of(int probes, double radius_mm, double turns) {
  std::vector<glm::dvec2> corners(probes);
  for (int each = 0; each < probes; ++each) {
    const double angle = 2 * std::numbers::pi * (turns + 1.0 * each / probes);
    corners[each] = radius_mm * glm::dvec2(std::cos(angle), std::sin(angle));
  }
  return corners;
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
  static const EnergyKind none{.name = no_energy};
  return name == no_energy ? none : energy_kinds()[energy_index(name)];
}

}  // namespace ablate
