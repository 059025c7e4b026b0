#include "engine/energy/rf/rf.hpp"

#include <cmath>
#include <numbers>

#include "engine/energy/rf/rf_source.hpp"

namespace ablate {
namespace {

bool is_cooled_needle(const ProbeModel& model) {
  return model.tines == 0 && model.film_w_m2_k > 0;
}

std::string_view default_mode(const ProbeModel& model) {
  return model.film_w_m2_k > 0 ? "pulsed" : "stepped";
}

/// Fitted roughly to the classic laws' lesions. The planner checks each burn by simulating it.
ZoneEstimate estimate_zone(const ProbeModel& model, double seconds) {
  if (model.tines > 0) {
    return {.across_mm = model.diameter_mm / 2 + 1, .along_mm = model.diameter_mm / 4 + 4};
  }
  const double growth = std::pow(seconds / 720, 0.12);
  const double cluster_mm = model.needles > 1 ? 0.6 * model.spacing_mm : 0;
  return {.across_mm = growth * (12.2 * std::pow(model.active_mm / 30, 0.3) + cluster_mm),
          .along_mm = model.active_mm / 2 + 6 * growth};
}

/// Cooled needles stand in a ring round the tumour, and the current runs between them.
std::vector<Protocol> no_touch_protocols(const ProbeModel& model) {
  constexpr double reach_mm = 9;  // Beyond the line from one needle to the next.
  std::vector<Protocol> all;
  if (!is_cooled_needle(model) || model.needles > 1) return all;
  for (const auto& [needles, radius_mm] :
       {std::pair(3, 11.0), {3, 13.0}, {4, 12.0}, {4, 14.0}, {4, 17.0}}) {
    all.push_back(
        {.setting =
             {.mode = "pulsed", .watts = 100, .timer_s = 720, .switching = Switching::bipolar},
         .zone = {.across_mm = radius_mm * std::cos(std::numbers::pi / needles) + reach_mm,
                  .along_mm = model.active_mm / 2 + 5},
         .array_mm = ring_of(needles, radius_mm)});
  }
  return all;
}

/// A single cooled needle is also tried for half the usual time, which spares liver.
std::vector<Protocol> protocols(const ProbeModel& model, bool is_no_touch) {
  if (is_no_touch) return no_touch_protocols(model);
  const Mode& mode = find_mode(default_mode(model));
  const auto lasting = [&](double seconds) {
    return Protocol{.setting = {.mode = std::string(mode.name),
                                .watts = mode.default_watts,
                                .timer_s = seconds},
                    .zone = estimate_zone(model, seconds)};
  };
  if (is_cooled_needle(model) && model.needles == 1) return {lasting(720), lasting(360)};
  return {lasting(720)};
}

std::any prepare(const Problem& problem, const TetMesh& mesh, const NodeCorners& corners) {
  return RfModel{CurrentModel(problem, mesh, corners),
                 problem.is_calibrated() ? calibrated_generator : GeneratorRules()};
}

std::unique_ptr<EnergySource> make_source(Backend& backend, const Equipment& equipment) {
  return std::make_unique<RfSource>(backend, equipment);
}

}  // namespace

EnergyKind rf_energy() {
  return {
      .name = "rf",
      .probe_noun = "an RF electrode",
      .treatment_noun = "Burn",
      .title = "Radiofrequency",
      .live_colour = {1, 0.95, 0.85},
      .modes = Regulator::modes(),
      .default_mode = default_mode,
      .needle_reach = {.steep_mm = 4.5, .lesion_mm = 16},
      .heats_at_wall = true,
      .needs_pads = true,
      .advice = {.enough_s = 420,
                 .too_short = "Give it 10 to 12 minutes.",
                 .beside_vessel = "A vessel there carried the heat away. Put the needle nearer to "
                                  "it, or clamp the inflow.",
                 .too_small = "Take a larger probe, or overlap another burn."},
      .planning = {
          .rank = [](const ProbeModel& each) { return is_cooled_needle(each) ? 0 : 1; },
          .protocols = protocols,
          .charted_watts = [](const ProbeModel&) { return std::vector<double>{30, 60, 120, 200}; }},
      .prepare = prepare,
      .make_source = make_source};
}

}  // namespace ablate
