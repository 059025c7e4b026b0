#pragma once

#include "engine/energy/setting.hpp"
#include "engine/physics/problem.hpp"

// What the generators display. Each source fills in the members that apply to it.
namespace ablate {

/// The display of one probe.
struct ProbeReadout {
  /// Neither is known while the probe moves unpowered, or until the mesh has followed it.
  std::optional<double> impedance_ohm, tip_c;
  std::optional<Setting> setting;  ///< Set while the probe runs.
  bool is_resting = false;         ///< The generator pauses, as after a roll-off.
  bool coolant_flows = false;
};

void describe(auto& visit, ProbeReadout& readout) {
  visit("impedance_ohm", readout.impedance_ohm);
  visit("tip_c", readout.tip_c);
  visit("setting", readout.setting);
  visit("resting", readout.is_resting);
  visit("coolant_flows", readout.coolant_flows);
}

/// The display that all probes share. Totals are over the whole procedure.
struct GeneratorReadout {
  std::size_t powered_probe = 0;  ///< The probe that has the power, or had it last.
  double watts = 0;
  double energy_j = 0;
  double latest_run_s = 0;  ///< From the latest start until now, or until it stopped.
  std::optional<double> initial_impedance_ohm;
  int rolloffs = 0;
  std::optional<double> first_rolloff_s;
  /// The highest temperature of the tip in the minute after the last burn.
  std::optional<double> end_temperature_c;
  bool coolant_switch = true;
  bool is_pad_lifted = false;
  bool is_pump_broken = false;
};

void describe(auto& visit, GeneratorReadout& readout) {
  visit("powered_probe", readout.powered_probe, Range{0, max_probes - 1});
  visit("watts", readout.watts);
  visit("energy_j", readout.energy_j);
  visit("latest_run_s", readout.latest_run_s, recorded_time_range);
  visit("initial_impedance_ohm", readout.initial_impedance_ohm);
  visit("rolloffs", readout.rolloffs, count_range);
  visit("first_rolloff_s", readout.first_rolloff_s, recorded_time_range);
  visit("end_temperature_c", readout.end_temperature_c);
  visit("coolant_switch", readout.coolant_switch);
  visit("pad_lifted", readout.is_pad_lifted);
  visit("pump_broken", readout.is_pump_broken);
}

}  // namespace ablate
