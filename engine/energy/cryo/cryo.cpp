#include "engine/energy/cryo/cryo.hpp"

#include "engine/energy/energy_source.hpp"

namespace ablate {
namespace {

/// The gas supply. All probes run at once, each until it is stopped or its timer ends.
class CryoSource final : public EnergySource {
 public:
  void place(const Applicators& probes) override { state_.probes = probes; }
  void arm(std::size_t probe, const ProbeModel& /*model*/, const Setting& setting) override {
    state_.freezes.at(probe) = Freeze{setting};
  }
  void stop(std::size_t probe) override { state_.freezes.at(probe).reset(); }

  double enqueue(Tick /*now*/, HeatSolver& heat) override {
    for (std::size_t probe = 0; probe < state_.probes.size(); ++probe) {
      std::optional<Freeze>& freeze = state_.freezes[probe];
      if (freeze) ++freeze->elapsed;
      if (freeze && freeze->setting.is_over(freeze->elapsed)) freeze.reset();
      if (is_placed(state_.probes, probe)) heat.set_coolant(probe, freeze.has_value());
    }
    return 0;
  }

  [[nodiscard]] const Setting* setting(std::size_t probe) const override {
    const std::optional<Freeze>& freeze = state_.freezes.at(probe);
    return freeze ? &freeze->setting : nullptr;
  }

  [[nodiscard]] ProbeReadout read(std::size_t probe, const HeatSolver& heat) const override {
    ProbeReadout readout{.coolant_flows = setting(probe) != nullptr};
    if (is_placed(state_.probes, probe)) {
      readout.tip_c =
          readout.coolant_flows ? state_.probes[probe].coolant_c : heat.thermocouple_c(probe);
    }
    return readout;
  }

  [[nodiscard]] SourceState save() const override { return state_; }
  void restore(const SourceState& state) override { state_ = std::any_cast<State>(state); }

 private:
  struct Freeze {
    Setting setting;
    Tick elapsed = 0;
  };
  struct State {
    Applicators probes;
    std::array<std::optional<Freeze>, max_probes> freezes;
  };

  State state_;
};

std::string_view model_error(const ProbeModel& model) {
  const bool can_freeze = model.film_w_m2_k > 0 && model.coolant_c < 0;
  return can_freeze ? "" : "a cryoprobe needs film_w_m2_k and a coolant_c below 0; add them";
}

/// Fitted roughly to this simulator's lesions after 15 minutes.
std::vector<Protocol> protocols(const ProbeModel& model, bool is_no_touch) {
  if (is_no_touch) return {};
  return {{.setting = {.mode = "freeze", .timer_s = 900},
           .zone = {.across_mm = 7, .along_mm = model.active_mm / 2 + 2}}};
}

}  // namespace

EnergyKind cryo_energy() {
  const Mode freeze{
      .name = "freeze",
      .title = "Freeze",
      .summary = "Gas flows through the cryoprobes; stop to thaw",
      .hint = "Freezing. Tumour dies only at -40 °C, well inside the ice. Stop to thaw.",
      .default_timer_s = 600,
      .cools = true};
  return {
      .name = "cryo",
      .probe_noun = "a cryoprobe",
      .treatment_noun = "Freeze",
      .title = "Cryoablation",
      .live_colour = {0.75, 0.93, 1},
      .modes = {freeze},
      .default_mode = [](const ProbeModel&) { return std::string_view("freeze"); },
      .model_error = model_error,
      .needle_reach = {.steep_mm = 3, .lesion_mm = 15},
      .advice =
          {.enough_s = 600,
           .too_short = "Freeze for 15 minutes, or twice for 10 with a thaw between.",
           .beside_vessel = "A vessel there warmed the ice. Put a cryoprobe nearer to it.",
           .too_small =
               "Only the ice's cold core kills a tumour. Add a cryoprobe there, or freeze again."},
      .planning = {.rank = [](const ProbeModel&) { return 2; },
                   .protocols = protocols,
                   .runs_probes_together = true},
      .make_source = [](Backend&, const Equipment&) -> std::unique_ptr<EnergySource> {
        return std::make_unique<CryoSource>();
      }};
}

}  // namespace ablate
