#pragma once

#include <span>

#include "engine/energy/rf/regulator.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// The RF generator and the cryoprobes' gas supply. Electrodes that run together take the power in
/// turn, a second each. A plain value.
class Generator {
 public:
  /// What the generator does for one tick.
  struct Drive {
    std::optional<std::size_t> probe;
    double tissue_watts = 0;
  };

  /// Over the whole procedure.
  struct Record {
    std::optional<double> initial_impedance_ohm;
    double energy_j = 0;
    double latest_run_s = 0;  ///< From the latest start until now, or until it stopped.
    int rolloffs = 0;
    std::optional<double> first_rolloff_s;
    /// The hottest that the tip has read in the minute after the last burn.
    std::optional<double> end_temperature_c;
  };

  explicit Generator(double return_ohm) : return_ohm_(return_ohm) {}

  /// Makes the probe count as running, ahead of a `start` that can tell what it senses.
  void prime(std::size_t probe, const Setting& setting) {
    channels_.at(probe).emplace(setting, Sensed{});
  }
  void start(std::size_t probe, const Setting& setting, const Sensed& sensed);
  void stop(std::size_t probe);
  /// For one probe, or for all.
  void switch_coolant(bool on, std::optional<std::size_t> probe = std::nullopt);
  void lift_pad(bool is_lifted) { is_pad_lifted_ = is_lifted; }
  void break_pump(bool is_broken) { is_pump_broken_ = is_broken; }
  /// The probe has left its place, so its tip no longer tells the end temperature.
  void lose_tip(std::size_t probe) {
    if (probe == turn_) cooling_down_ticks_ = 0;
  }

  /// One tick. `sensed` has an entry for each probe.
  Drive advance(double now_s, std::span<const Sensed> sensed);

  /// Of the pads and the body. A lifted pad adds 50.
  [[nodiscard]] double return_ohm() const { return return_ohm_ + (is_pad_lifted_ ? 50 : 0); }
  [[nodiscard]] bool is_pad_lifted() const { return is_pad_lifted_; }
  [[nodiscard]] bool is_pump_broken() const { return is_pump_broken_; }
  [[nodiscard]] bool coolant_switch() const { return !is_pump_off_.at(turn_); }
  [[nodiscard]] bool coolant_flows(std::size_t probe) const;
  /// Null unless that probe is running.
  [[nodiscard]] const Regulator* regulator(std::size_t probe) const;
  /// The probe that has the power, or last had it.
  [[nodiscard]] std::size_t turn() const { return turn_; }
  [[nodiscard]] double watts() const { return watts_; }
  [[nodiscard]] const Record& record() const { return record_; }

 private:
  [[nodiscard]] bool wants_power(std::size_t probe) const;
  void pass_turn();

  double return_ohm_;
  bool is_pad_lifted_ = false;
  bool is_pump_broken_ = false;
  std::array<bool, max_probes> is_pump_off_{};
  std::array<std::optional<Regulator>, max_probes> channels_;
  std::size_t turn_ = 0;
  int turn_ticks_ = 0;
  int cooling_down_ticks_ = 0;
  double watts_ = 0;
  Record record_;
};

}  // namespace ablate
