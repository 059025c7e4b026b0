#pragma once

#include <algorithm>

#include "engine/anatomy/free_fluid.hpp"
#include "engine/assess/complications.hpp"
#include "engine/energy/readouts.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/patient/breathing.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// One probe at one moment.
struct ProbeStatus : ProbeReadout {
  std::size_t index = 0;
  Probe probe;
  TableProbe on_table;
  std::optional<Motion> caught;  ///< As in `Instrument`.
  RestPoint destination;         ///< Where its tip will come to rest.
  bool is_moving = false;
  double tenting_mm = 0;
  double force_n = 0;     ///< Along its axis; positive while it goes in.
  bool is_bound = false;  ///< It was steered farther than the tissue lets it turn.
  bool is_on_bone = false;
  bool is_on_needle = false;
  bool is_exposed = false;  ///< Some of its active metal lies outside the skin.
  bool is_in_guide = false;
  bool is_tracked = false;
  Vec3 side_force_n{};           ///< On the hand, across the shaft.
  double capsule_strain = 0;     ///< As a share of what tears the capsule.
  std::optional<Outlet> outlet;  ///< Where its fluid goes, while it injects.

  /// Whether it runs in a mode that counts on coolant, and none flows.
  [[nodiscard]] bool lacks_coolant() const {
    return setting && setting->info().cools && probe.model.film_w_m2_k > 0 && !coolant_flows;
  }
};

/// `on_table` follows from the rest, and is not stored.
void describe(auto& visit, ProbeStatus& status) {
  describe(visit, static_cast<ProbeReadout&>(status));
  visit("index", status.index, Range{0, max_probes - 1});
  visit("probe", status.probe);
  visit("caught", status.caught);
  visit("destination_mm", status.destination, reachable_range);
  visit("moving", status.is_moving);
  visit("tenting_mm", status.tenting_mm, Range{-1e3, 1e3});
  visit("force_n", status.force_n);
  visit("bound", status.is_bound);
  visit("on_bone", status.is_on_bone);
  visit("on_needle", status.is_on_needle);
  visit("exposed", status.is_exposed);
  visit("in_guide", status.is_in_guide);
  visit("tracked", status.is_tracked);
  visit("side_force_n", status.side_force_n);
  visit("capsule_strain", status.capsule_strain);
  visit("outlet", status.outlet);
}

struct SoundingAlarm {
  Alarm kind = Alarm::pad;
  bool is_ignored = false;  ///< A probe that it concerns is running.
};

[[nodiscard]] std::vector<SoundingAlarm> sounding_alarms(const GeneratorReadout& generator,
                                                         std::span<const ProbeStatus> probes);

struct Status;

/// The patient at the moment of a CT, which is taken at the end of a breath out.
struct CtScan {
  SharedScenario scenario;
  action::Scan protocol;
  std::shared_ptr<const FieldSet> fields;  ///< Null for the planning scan.
  std::vector<Probe> probes;
  Complications complications;
  double at_s = 0;

  /// Returns a scan from before the procedure. By default it is in the portal phase, or is the
  /// patient's own CT as it was read.
  [[nodiscard]] static CtScan planning(SharedScenario scenario,
                                       std::optional<ContrastPhase> phase = {}) {
    return {std::move(scenario), {.has_contrast = true, .given_phase = phase}};
  }
  [[nodiscard]] static CtScan of(const Status& status, std::shared_ptr<const FieldSet> fields,
                                 const action::Scan& protocol = {.has_contrast = true});
  [[nodiscard]] bool is_planning() const { return fields == nullptr; }
};

/// What the instruments show at one moment.
struct Status {
  double time_s = 0;
  std::vector<ProbeStatus> probes;
  GeneratorReadout generator;
  Vec3 lesion_axis{0, 0, 1};
  bool is_clamped = false;
  bool is_remeshing = false;
  bool is_start_waiting = false;  ///< A start waits for a probe that is still going in.
  double stress_error = 0;
  bool is_stress_lagging = false;

  SharedScenario present;  ///< The case with its anatomy as it is now.
  Breathing breathing;
  Motion motion;
  UltrasoundSettings ultrasound;
  double injected_ml = 0;
  std::vector<Pool> pools;  ///< The fluid from needles, as `present` has it.
  Logbook log;
  Complications complications;
  Vitals vitals;
  std::shared_ptr<const CtScan> scan;  ///< The latest; null before the first.
  std::string hint;                    ///< The latest.
  double hint_at_s = 0;
  AttemptState attempt;  ///< A replay leaves it at its default, since it hides nothing.

  /// Returns null if there is no probe of that index.
  [[nodiscard]] const ProbeStatus* probe(std::size_t index) const {
    for (const ProbeStatus& each : probes) {
      if (each.index == index) return &each;
    }
    return nullptr;
  }
  /// Returns the probe that the generator's display is about, or null if none is in.
  [[nodiscard]] const ProbeStatus* shown_probe() const {
    const ProbeStatus* powered = probe(generator.powered_probe);
    if (powered != nullptr && !powered->probe.model.is_for_fluid()) return powered;
    const auto first = std::ranges::find_if(
        probes, [](const ProbeStatus& each) { return !each.probe.model.is_for_fluid(); });
    return first != probes.end() ? &*first : nullptr;
  }
  [[nodiscard]] std::vector<SoundingAlarm> alarms() const {
    return sounding_alarms(generator, probes);
  }
  [[nodiscard]] std::optional<double> after_bolus_s() const {
    return log.bolus_s ? std::optional(time_s - *log.bolus_s) : std::nullopt;
  }
  [[nodiscard]] bool is_running() const {
    return std::ranges::any_of(probes, [](const auto& each) { return each.setting.has_value(); });
  }
};

/// A replay stores the logbook apart, and works out the anatomy, the motion and the scan again.
void describe(auto& visit, Status& status) {
  visit("probes", status.probes, {.max_items = max_probes});
  visit("generator", status.generator);
  visit("lesion_axis", status.lesion_axis);
  visit.require("lesion_axis", is_unit(status.lesion_axis), "it must have the length 1");
  visit("clamped", status.is_clamped);
  visit("start_waiting", status.is_start_waiting);
  visit("stress_lagging", status.is_stress_lagging);
  visit("breathing", status.breathing);
  visit("ultrasound", status.ultrasound);
  visit("injected_ml", status.injected_ml);
  visit("pools", status.pools, {.max_items = FreeFluid::max_pools});
  visit("hint", status.hint);
  visit("hint_at_s", status.hint_at_s, recorded_time_range);
}

/// One second of the trace.
struct TraceRow {
  double time_s = 0;
  double watts = 0;
  double energy_j = 0;
  std::optional<double> impedance_ohm, tip_c;
  double force_n = 0;                             ///< The greatest in that second.
  std::vector<Reading> sensors;                   ///< A replay does not store these.
  std::optional<double> reflected_percent, amps;  ///< Of an antenna, and of the latest pulse.

  /// Returns the reading that the kind of energy shows as its load.
  [[nodiscard]] std::optional<double> load() const {
    return amps ? amps : reflected_percent ? reflected_percent : impedance_ohm;
  }
};

void describe(auto& visit, TraceRow& row) {
  visit("time_s", row.time_s, recorded_time_range);
  visit("watts", row.watts);
  visit("energy_j", row.energy_j);
  visit("impedance_ohm", row.impedance_ohm);
  visit("tip_c", row.tip_c);
  visit("force_n", row.force_n);
  visit("reflected_percent", row.reflected_percent);
  visit("amps", row.amps);
}

using Trace = std::vector<TraceRow>;

}  // namespace ablate
