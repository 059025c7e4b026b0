#include "engine/assess/complications.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {

Complications complications(const Logbook& log, const Tissues& tissues, double now_s) {
  constexpr double onset_s = 40;
  constexpr double well_perfused_kg_m3_s = 15;
  Complications found;
  double strain = 0;
  for (const Incident& incident : log.incidents) {
    if (incident.injury != Injury::punctured && incident.injury != Injury::torn) continue;
    const Tissue& tissue = tissues[incident.tissue];
    // Growth is rounded to steps of 5 %, so that images need not be recomputed in every frame.
    const double grown = std::round(-20 * std::expm1((incident.at_s - now_s) / onset_s)) / 20;
    if (incident.injury == Injury::torn) {
      found.bleeds.push_back({incident.at_mm, 14 * std::cbrt(grown)});
      strain += 1.2 * grown;
    } else if (tissue.role == Role::lung && found.pneumothorax_mm == 0) {
      found.pneumothorax_mm = 22 * grown;
      found.is_left_lung = incident.at_mm.x < 0;
      found.oxygen_percent -= 10 * grown;
      strain += grown;
    } else if (tissue.role == Role::wall_vessel) {
      found.bleeds.push_back({incident.at_mm, 10 * std::cbrt(grown), true});
      strain += 0.8 * grown;
    } else if (tissue.is_blood() || tissue.perfusion_kg_m3_s > well_perfused_kg_m3_s) {
      const bool is_venous = tissue.role == Role::vein;
      found.bleeds.push_back({incident.at_mm, (is_venous ? 10 : 16) * std::cbrt(grown)});
      strain += (is_venous ? 0.5 : 1.2) * grown;
    }
  }
  found.pulse_per_min += 26 * std::min(strain, 2.2);
  return found;
}

}  // namespace ablate
