#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ablate {

/// A kind of probe, as a data file describes it.
struct ProbeModel {
  std::string name;
  std::string title;
  std::string energy = "rf";  ///< The name of its `EnergyKind`.
  double radius_mm = 0;
  double shaft_mm = 0;
  /// From the tip back. With tines, what is active while they are in.
  double active_mm = 0;
  int needles = 1;
  double spacing_mm = 0;  ///< Between neighbouring needles, which stand in a ring.
  int tines = 0;
  double tine_radius_mm = 0;
  double diameter_mm = 0;  ///< Of the open umbrella.
  double film_w_m2_k = 0;  ///< Zero if it is not cooled.
  double coolant_c = 37;

  /// How far the tip lies past the middle of the lesion that it makes. Tines reach ahead of it.
  [[nodiscard]] double tip_beyond_middle_mm() const {
    return tines > 0 ? -diameter_mm / 8 : active_mm / 2;
  }
  bool operator==(const ProbeModel&) const = default;
};

using ProbeModels = std::vector<ProbeModel>;

/// Throws `InputError`, listing the choices, if there is none of that name.
[[nodiscard]] const ProbeModel& find_model(const ProbeModels& models, std::string_view name);

}  // namespace ablate
