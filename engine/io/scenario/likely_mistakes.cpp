#include "engine/io/scenario/likely_mistakes.hpp"

#include <fmt/format.h>

#include "engine/assess/tumours.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

using Warnings = std::vector<std::string>;

void check_start(const Table& top, double start_c, Warnings& warnings) {
  const auto warn = [&](const char* unit, double meant_c) {
    warnings.push_back(top.warning(
        "start_c",
        fmt::format("the tissue starts at {:g} °C; if that is {}, write start_c = {:.3g}", start_c,
                    unit, meant_c)));
  };
  if (start_c >= 90 && start_c <= 110) warn("Fahrenheit", (start_c - 32) / 1.8);
  if (start_c >= 270) warn("kelvin", start_c - 273.15);
}

void check_tissue(const Table& table, Warnings& warnings) {
  constexpr double max_density_g_cm3 = 25;
  if (const double density = table.number("density_kg_m3", {}, infinity);
      density < max_density_g_cm3) {
    warnings.push_back(table.warning(
        "density_kg_m3", fmt::format("a density of {:g} kg/m³ is that of a gas; if it is in g/cm³, "
                                     "write density_kg_m3 = {:g}",
                                     density, 1000 * density)));
  }
}

void check_vessel(const Table& table, const Box& domain, Warnings& warnings) {
  const Box reach = domain.grown(table.number("radius_mm", {}));
  const Vec3 from_mm = table.point("from_mm");
  const std::optional<Chord> inside = reach.chord({from_mm, table.point("to_mm") - from_mm});
  if (inside && inside->enter <= 1) return;
  warnings.push_back(table.warning(
      "from_mm",
      fmt::format(
          "this vessel lies outside the tissue and cools nothing; move it between {} and {}",
          to_text(domain.low), to_text(domain.high))));
}

bool waits_for_tumour(const Scenario& scenario) {
  const auto is_about_tumour = [](const Condition& when) {
    return when.on_target_mm || when.tumour_in_view.value_or(false);
  };
  return std::ranges::any_of(scenario.triggers, is_about_tumour, &Trigger::condition) ||
         std::ranges::any_of(scenario.exercise.steps, [&](const Step& step) {
           return std::ranges::any_of(step.until, is_about_tumour);
         });
}

}  // namespace

std::vector<std::string> likely_mistakes(const Table& top, const Scenario& scenario) {
  Warnings warnings;
  check_start(top, scenario.problem.start_c, warnings);
  const Table tissues = top.table("tissue");
  for (const std::string& name : tissues.keys()) check_tissue(tissues.table(name), warnings);
  for (const Table& vessel : top.table("anatomy").tables("vessel", SIZE_MAX)) {
    check_vessel(vessel, scenario.problem.anatomy.domain, warnings);
  }
  const Problem& problem = scenario.problem;
  if (waits_for_tumour(scenario) && find_tumours(problem.anatomy, problem.tissues).empty()) {
    warnings.push_back(top.warning("anatomy",
                                   "there is no tumour, so on_target_mm and tumour_in_view never "
                                   "hold; add an [[anatomy.tumour]]"));
  }
  return warnings;
}

}  // namespace ablate
