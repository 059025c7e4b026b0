#pragma once

#include <algorithm>

#include "engine/assess/complications.hpp"
#include "engine/energy/rf/generator.hpp"
#include "engine/fields/field_set.hpp"
#include "engine/patient/breathing.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

struct ProbeStatus {
  std::size_t index = 0;
  Probe probe;
  Vec3 destination_mm{};  ///< Of its tip.
  bool is_moving = false;
  double tenting_mm = 0;
  double force_n = 0;  ///< Along its axis, positive going in.
  /// Neither is known while it moves unpowered, or until the mesh has followed it.
  std::optional<double> impedance_ohm, tip_c;
  std::optional<Setting> setting;  ///< While it runs.
  bool is_resting = false;         ///< After a roll-off.
  bool coolant_flows = false;
  Probe on_table;
  bool is_bound = false;  ///< It was steered farther than the tissue lets it turn.
  bool is_on_bone = false;
  std::optional<Vec3> caught_mm;  ///< As `Instrument` has it.

  /// It runs in a mode that counts on coolant, and none flows.
  [[nodiscard]] bool lacks_coolant() const {
    return setting && info(setting->mode).cools && probe.model.film_w_m2_k > 0 && !coolant_flows;
  }
};

struct Status;

/// The patient at the moment of a CT, at the end of a breath out.
struct CtScan {
  SharedScenario scenario;
  bool has_contrast = false;
  std::shared_ptr<const FieldSet> fields;  ///< Null for the planning scan.
  std::vector<Probe> probes;
  Complications complications;
  double at_s = 0;

  [[nodiscard]] static CtScan of(const Status& seen, std::shared_ptr<const FieldSet> fields,
                                 bool has_contrast);
};

/// What the instruments show at one moment.
struct Status {
  double time_s = 0;
  std::vector<ProbeStatus> probes;
  std::size_t turn = 0;  ///< The index of the probe that has the power, or last had it.
  double watts = 0;
  Generator::Record record;
  Vec3 lesion_axis{0, 0, 1};
  bool coolant_switch = true;
  bool is_clamped = false;
  bool is_remeshing = false;
  bool is_start_waiting = false;  ///< For a probe that is still going in.
  double stress_error = 0;
  bool is_stress_lagging = false;
  bool is_pad_lifted = false;
  bool is_pump_broken = false;

  SharedScenario present;  ///< With the anatomy as it is now.
  Breathing breathing;
  Vec3 breath_mm{};  ///< From rest to the table.
  UltrasoundSettings ultrasound;
  double injected_ml = 0;
  Logbook log;
  Complications complications;
  std::shared_ptr<const CtScan> scan;  ///< The latest; null before the first.
  std::string hint;                    ///< The latest.
  double hint_at_s = 0;

  /// Null if there is none of that index.
  [[nodiscard]] const ProbeStatus* probe(std::size_t index) const {
    for (const ProbeStatus& each : probes) {
      if (each.index == index) return &each;
    }
    return nullptr;
  }
  /// The probe that the generator's display is about; null if there is none.
  [[nodiscard]] const ProbeStatus* shown_probe() const {
    const ProbeStatus* powered = probe(turn);
    return powered != nullptr || probes.empty() ? powered : &probes.front();
  }
  [[nodiscard]] bool has_alarm() const {
    return is_pad_lifted || is_pump_broken ||
           std::ranges::any_of(probes, &ProbeStatus::lacks_coolant);
  }
  [[nodiscard]] bool is_running() const {
    return std::ranges::any_of(probes, [](const auto& each) { return each.setting.has_value(); });
  }
};

/// One second of the record.
struct TraceRow {
  double time_s = 0;
  double watts = 0;
  double energy_j = 0;
  std::optional<double> impedance_ohm, tip_c;
  double force_n = 0;  ///< The greatest in that second.
  std::vector<Reading> sensors;
};

using Trace = std::vector<TraceRow>;

}  // namespace ablate
