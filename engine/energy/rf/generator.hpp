#pragma once

#include <array>
#include <span>
#include <utility>

#include "engine/energy/alarms.hpp"
#include "engine/energy/equipment.hpp"
#include "engine/energy/readouts.hpp"
#include "engine/energy/rf/regulator.hpp"

namespace ablate {

/// The RF generator. Electrodes that run at once share it as their `Switching` says. It is a plain
/// value.
class Generator {
 public:
  /// What the generator delivers in one tick.
  struct Output {
    std::optional<std::size_t> probe;
    double tissue_watts = 0;
  };

  void set_rules(const GeneratorRules& rules) { rules_ = rules; }
  /// Makes the probe count as running, before there is anything to measure.
  void arm(std::size_t probe, const Setting& setting) {
    channels_.at(probe).emplace(setting, Measurement{});
  }
  /// Starts an armed probe from its first measurement.
  void start(std::size_t probe, const Measurement& first, double fresh_ohm = infinity);
  /// Also stops the electrodes that form one circuit with it.
  void stop(std::size_t probe);
  /// Notes that the probe has moved away, so its tip no longer gives the end temperature.
  void lose_tip(std::size_t probe) {
    if (probe == turn_) cooling_down_ticks_ = 0;
  }

  /// Runs one tick. `measured` has an entry for each probe. The power that the return path takes
  /// does not reach the tissue.
  Output advance(double now_s, std::span<const Measurement> measured, const Equipment& equipment);
  [[nodiscard]] std::optional<Cutoff> take_cutoff() { return std::exchange(cutoff_, std::nullopt); }

  /// Returns null unless that probe is running.
  [[nodiscard]] const Regulator* regulator(std::size_t probe) const;
  /// Returns the running electrodes that form one circuit with this one, or else this one alone.
  [[nodiscard]] std::vector<std::size_t> joined_to(std::size_t probe) const;
  /// Returns the electrode whose regulator drives this one: of those that are live at once, the
  /// first.
  [[nodiscard]] std::size_t leader_of(std::size_t probe) const;
  [[nodiscard]] Switching switching(std::size_t probe) const;
  void report(GeneratorReadout& readout) const;

 private:
  [[nodiscard]] bool wants_power(std::size_t probe) const;
  [[nodiscard]] bool needs_pads() const;
  void pass_turn();
  /// Stops the probe that has the turn, and returns true, if its load is out of range.
  [[nodiscard]] bool cuts_off(const Measurement& measured, double pads_ohm);

  GeneratorRules rules_;
  std::array<std::optional<Regulator>, max_probes> channels_;
  std::size_t turn_ = 0;  ///< The probe that has the power, or had it last.
  int turn_ticks_ = 0;
  int cooling_down_ticks_ = 0;
  std::optional<Cutoff> cutoff_;

  double watts_ = 0;
  double energy_j_ = 0;
  int rolloffs_ = 0;
  std::optional<double> initial_impedance_ohm_, first_rolloff_s_, end_temperature_c_;
};

}  // namespace ablate
