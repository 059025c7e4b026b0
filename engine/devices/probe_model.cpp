#include "engine/devices/probe_model.hpp"

#include <cmath>
#include <numbers>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

double ProbeModel::bending_stiffness_n_mm2() const {
  constexpr double steel_n_mm2 = 200e3;
  constexpr double bore_share = 0.75;  // Of the outer radius; typical of hypodermic tubing.
  const double tube_n_mm2 =
      steel_n_mm2 * std::numbers::pi / 4 * std::pow(radius_mm, 4) * (1 - std::pow(bore_share, 4));
  return needles * (stiffness_n_mm2 > 0 ? stiffness_n_mm2 : tube_n_mm2);
}

const ProbeModel& fluid_needle() {
  static const ProbeModel model{.name = "fluid-needle",
                                .title = "Fluid needle, 18 G",
                                .energy = std::string(no_energy),
                                .radius_mm = 0.635,
                                .shaft_mm = 150,
                                .active_mm = 5,
                                .bevel_deg = 25};
  return model;
}

const ProbeModel& find_model(const ProbeModels& models, std::string_view name) {
  const std::vector<std::string> names = names_of(models);
  if (const auto index = find_name(name, names)) return models[*index];
  if (name == fluid_needle().name) return fluid_needle();
  throw InputError(unknown_name_message("probe model", name, names));
}

}  // namespace ablate
