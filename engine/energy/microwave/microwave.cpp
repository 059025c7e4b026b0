#include "engine/energy/microwave/microwave.hpp"

#include "engine/energy/microwave/microwave_source.hpp"

namespace ablate {
namespace {

bool is_cooled(const ProbeModel& model) {
  return model.film_w_m2_k > 0;
}

std::string_view model_error(const ProbeModel& model) {
  if (model.needles > 1 || model.tines > 0) return "an antenna is a single needle, without tines";
  const auto sticks_out = [&](const Antenna::Part& part) { return part.r_mm[1] > model.radius_mm; };
  if (std::ranges::any_of(model.antenna.parts, sticks_out))
    return "this antenna is thinner than its parts; give parts that fit its radius_mm";
  if (model.antenna.port()) return "";
  return "an antenna needs parts, with a feed line that runs between two metals back to z_mm = 100";
}

/// The shaft is cut into the mesh as far back as the mesh is fine. From there on, its coolant cools
/// the nodes along its axis.
void extend(Applicator& antenna, const Probe& probe, const Box& domain) {
  constexpr double cut_beyond_mm = 20;
  constexpr double sensor_beyond_mm = 17;
  const ProbeModel& model = probe.model;
  const auto ahead = domain.grown(-model.radius_mm).chord({probe.tip_mm(), -probe.axis()});
  const double room_mm = std::max(ahead ? ahead->leave : 0, model.active_mm);
  const double cut_mm = std::min({model.active_mm + cut_beyond_mm, model.shaft_mm, room_mm});
  antenna.rods = {probe.path.rod({}, cut_mm, model.radius_mm)};
  antenna.cooled_from_mm = model.antenna.cooled_from_mm;
  antenna.thermocouples_mm = {
      probe.path.behind_tip(std::min(model.active_mm + sensor_beyond_mm, cut_mm)).mm};
  if (!is_cooled(model) || cut_mm == model.shaft_mm) return;
  antenna.shafts = {{probe.path.behind_tip(cut_mm).mm, probe.path.behind_tip(model.shaft_mm).mm,
                     model.radius_mm}};
}

/// An uncooled antenna burns back along its shaft at a power that suits a cooled one.
std::vector<double> charted_watts(const ProbeModel& model) {
  if (is_cooled(model)) return {30, 60, 100, 140};
  return {10, 20, 30, 60};
}

/// The zones are fitted roughly to the cooled antenna's in living liver. Two or three stand in
/// parallel, about 15 mm apart.
std::vector<Protocol> protocols(const ProbeModel& model, bool is_no_touch) {
  struct Dose {
    int antennas;
    double watts, seconds;
  };
  constexpr std::array<Dose, 10> doses{{{1, 30, 360},
                                        {1, 45, 360},
                                        {1, 60, 360},
                                        {1, 100, 360},
                                        {1, 100, 600},
                                        {2, 60, 600},
                                        {3, 60, 360},
                                        {3, 60, 600},
                                        {3, 80, 600},
                                        {3, 100, 600}}};
  std::vector<Protocol> all;
  if (is_no_touch) return all;
  all.reserve(doses.size());
  for (const auto& [antennas, cooled_watts, seconds] : doses) {
    const double watts = is_cooled(model) ? cooled_watts : cooled_watts / 3;
    const double port_w = antennas * watts * model.antenna.efficiency;
    const double across_mm = 16.5 * std::pow(port_w / 54, 0.38) * std::pow(seconds / 360, 0.2);
    all.push_back({.setting = {.mode = "microwave", .watts = std::round(watts), .timer_s = seconds},
                   .zone = {across_mm, (antennas == 1 ? 1.15 : 0.96) * across_mm}});
    if (antennas > 1) all.back().array_mm = ring_of(antennas, antennas == 2 ? 7.5 : 9.5);
  }
  return all;
}

}  // namespace

EnergyKind microwave_energy() {
  const Mode burn{.name = "microwave",
                  .title = "Microwave",
                  .summary = "Constant power from each antenna; it needs no pads",
                  .default_watts = 60,
                  .default_timer_s = 360,
                  .needs_watts = true,
                  .cools = true};
  return {
      .name = "microwave",
      .probe_noun = "a microwave antenna",
      .treatment_noun = "Burn",
      .title = "Microwave",
      .live_colour = {1, 0.8, 0.55},
      .modes = {burn, {.name = "track", .seals_track = true}},
      .default_mode = [](const ProbeModel&) { return std::string_view("microwave"); },
      .model_error = model_error,
      .extend = extend,
      .sockets = 3,
      .needle_reach = {.steep_mm = 3.5, .lesion_mm = 21},
      .display = {.load = "Reflected", .load_unit = "%", .temperature = "Shaft"},
      .advice = {.enough_s = 180,
                 .too_short = "Microwave needs 5 to 10 minutes, by its chart.",
                 .beside_vessel = "A vessel there carried some heat away. Put the antenna's feed "
                                  "nearer to it, or raise the power.",
                 .too_small = "Raise the power or the time, or add an antenna. The zone centres on "
                              "the feed, well behind the tip."},
      .planning = {.rank = [](const ProbeModel& model) { return is_cooled(model) ? 3 : 4; },
                   .protocols = protocols,
                   .charted_watts = charted_watts},
      .make_source =
          [](Backend& backend, const Equipment& equipment) {
            return std::unique_ptr<EnergySource>(
                std::make_unique<MicrowaveSource>(backend, equipment));
          }};
}

}  // namespace ablate
