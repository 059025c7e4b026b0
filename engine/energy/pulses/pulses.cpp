#include "engine/energy/pulses/pulses.hpp"

#include <numbers>

#include "engine/energy/pulses/pulse_source.hpp"

namespace ablate {
namespace {

std::string_view model_error(const ProbeModel& model) {
  const bool is_plain = model.needles == 1 && model.tines == 0 && model.film_w_m2_k == 0 &&
                        model.active_mm > 2 * model.radius_mm;
  return is_plain ? "" : "a pulse needle is single, longer than wide, and has no tines or coolant";
}

/// A tumour conducts better than liver, which weakens the field in it, so pairs must cross it: four
/// needles have their diagonals, and the widest ring has one more in its middle. The zones are
/// fitted roughly to this simulator's.
std::vector<Protocol> protocols(const ProbeModel& model, bool /*is_no_touch*/) {
  constexpr double reach_mm = 6;  // Beyond the line from one needle to the next.
  std::vector<Protocol> all;
  for (const auto& [needles, radius_mm] :
       {std::pair(2, 6.0), {3, 7.0}, {4, 8.0}, {4, 10.0}, {5, 14.0}}) {
    // The second ring is turned by half a step, and may clear a vessel that the first would meet.
    for (const double turns : {0.0, 0.5 / needles}) {
      all.push_back(
          {.setting = {.mode = "pulses"},
           .zone = {.across_mm = radius_mm * std::cos(std::numbers::pi / needles) + reach_mm,
                    .along_mm = model.active_mm / 2 + 2},
           .array_mm = ring_of(needles, radius_mm, turns)});
      if (needles > 4) all.back().array_mm.emplace_back(0, 0);
    }
  }
  return all;
}

}  // namespace

EnergyKind pulse_energy() {
  const Mode pulses{
      .name = "pulses",
      .title = "Pulses",
      .summary = "10 test pulses and then 90, at 1500 V/cm, for each pair 10 to 24 mm apart",
      .hint =
          "Pulsing with the heartbeat. The current rises as the tissue warms; over 50 A the "
          "generator stops.",
      .is_paired = true};
  return {.name = "pulses",
          .probe_noun = "a pulse needle",
          .treatment_noun = "Pulses",
          .title = "Electroporation",
          .live_colour = {0.85, 0.75, 1},
          .modes = {pulses},
          .default_mode = [](const ProbeModel&) { return std::string_view("pulses"); },
          .model_error = model_error,
          .sockets = 6,
          .needle_reach = {.steep_mm = 2.5, .lesion_mm = 11},
          .spares_ducts = true,
          .display = {.load = "Current", .load_unit = "A", .temperature = "Needle"},
          .advice = {.too_small = "It reaches only about 5 mm beyond the needles. Put a pair "
                                  "there, or pull the needles back and pulse again."},
          .planning = {.rank = [](const ProbeModel&) { return 5; }, .protocols = protocols},
          .make_source =
              [](Backend& backend, const Equipment&) {
                return std::unique_ptr<EnergySource>(std::make_unique<PulseSource>(backend));
              }};
}

}  // namespace ablate
