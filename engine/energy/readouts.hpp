#pragma once

#include "engine/energy/alarms.hpp"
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
  std::optional<double> reflected_share;  ///< Of a running antenna, whose `tip_c` is its shaft's.
  std::optional<Alarm> alarm;  ///< One that only this kind of energy has, while the probe runs.

  /// Returns the impedance in ohms or, for an antenna, the reflected power in per cent.
  [[nodiscard]] std::optional<double> load() const {
    return reflected_share ? 100 * *reflected_share : impedance_ohm;
  }
};

void describe(auto& visit, ProbeReadout& readout) {
  visit("impedance_ohm", readout.impedance_ohm);
  visit("tip_c", readout.tip_c);
  visit("setting", readout.setting);
  visit("resting", readout.is_resting);
  visit("coolant_flows", readout.coolant_flows);
  visit("reflected_share", readout.reflected_share);
  visit("alarm", readout.alarm);
}

/// The latest pulse that the generator tried to give.
struct PulseReadout {
  PulseTrain train;
  PairGeometry geometry;
  std::size_t trains = 0;  ///< How many have begun, with this one.
  std::size_t pulses = 0;  ///< How many of this train have been tried.
  double amps = 0;
  bool was_stopped = false;  ///< Its current was too high, so it was not given.
};

void describe(auto& visit, PulseReadout& readout) {
  describe(visit, readout.train);
  describe(visit, readout.geometry);
  visit("trains", readout.trains, count_range);
  visit("pulses", readout.pulses, count_range);
  visit("amps", readout.amps);
  visit("stopped", readout.was_stopped);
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
  /// The antennas' mean reflection at their first start and at the latest, and what tissue took up.
  std::optional<double> initial_reflected_share, reflected_share, absorbed_j;
  std::optional<PulseReadout> pulse;
  int pulses_left = 0;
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
  visit("initial_reflected_share", readout.initial_reflected_share);
  visit("reflected_share", readout.reflected_share);
  visit("absorbed_j", readout.absorbed_j);
  visit("pulse", readout.pulse);
  visit("pulses_left", readout.pulses_left, count_range);
}

}  // namespace ablate
