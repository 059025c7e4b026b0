#include "engine/energy/rf/generator.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr double max_volts = 150;
// The generator gives no power into a load outside these limits, which are assumed.
constexpr double min_tissue_ohm = 3;
constexpr double max_ohm = 2000;
constexpr int timed_turn_ticks = ticks_per_s;
constexpr int longest_turn_ticks = 30 * ticks_per_s;
constexpr int cool_down_ticks = 60 * ticks_per_s;

}  // namespace

void Generator::start(std::size_t probe, const Measurement& first, double fresh_ohm) {
  std::optional<Regulator>& channel = channels_.at(probe);
  if (!channel) return;
  channel = Regulator(channel->setting(), first, rules_, fresh_ohm);
  if (!initial_impedance_ohm_) initial_impedance_ohm_ = first.impedance_ohm;
  cooling_down_ticks_ = 0;
}

void Generator::stop(std::size_t probe) {
  const Regulator* running = regulator(probe);
  if (running == nullptr) return;
  if (!running->mode().seals_track) {
    cooling_down_ticks_ = cool_down_ticks;
    end_temperature_c_.reset();
  }
  for (const std::size_t each : joined_to(probe)) {
    channels_.at(each).reset();
    if (each == turn_) watts_ = 0;
  }
}

Switching Generator::switching(std::size_t probe) const {
  const Regulator* running = regulator(probe);
  return running != nullptr ? running->setting().switching : Switching::timed;
}

std::vector<std::size_t> Generator::joined_to(std::size_t probe) const {
  const Switching own = switching(probe);
  if (own != Switching::together && own != Switching::bipolar) return {probe};
  std::vector<std::size_t> joined;
  for (std::size_t each = 0; each < channels_.size(); ++each) {
    if (switching(each) == own) joined.push_back(each);
  }
  return joined;
}

std::size_t Generator::leader_of(std::size_t probe) const {
  return switching(probe) == Switching::together ? joined_to(probe).front() : probe;
}

/// A lifted pad halts the generator unless all that runs is bipolar.
bool Generator::needs_pads() const {
  return std::ranges::any_of(channels_, [](const std::optional<Regulator>& channel) {
    return channel && channel->setting().switching != Switching::bipolar;
  });
}

const Regulator* Generator::regulator(std::size_t probe) const {
  const std::optional<Regulator>& channel = channels_.at(probe);
  return channel ? &*channel : nullptr;
}

bool Generator::wants_power(std::size_t probe) const {
  const Regulator* running = regulator(probe);
  return running != nullptr && !running->is_resting() && leader_of(probe) == probe;
}

void Generator::pass_turn() {
  ++turn_ticks_;
  const int length = switching(turn_) == Switching::rolloff ? longest_turn_ticks : timed_turn_ticks;
  if (wants_power(turn_) && turn_ticks_ < length) return;
  turn_ticks_ = 0;
  for (std::size_t step = 1; step <= channels_.size(); ++step) {
    const std::size_t next = (turn_ + step) % channels_.size();
    if (!wants_power(next)) continue;
    turn_ = next;
    return;
  }
}

bool Generator::cuts_off(const Measurement& measured, double pads_ohm) {
  const bool is_short = measured.impedance_ohm - pads_ohm < min_tissue_ohm;
  if (!is_short && measured.impedance_ohm <= max_ohm) return false;
  cutoff_ = is_short ? Cutoff::short_circuit : Cutoff::open_circuit;
  stop(turn_);
  return true;
}

Generator::Output Generator::advance(double now_s, std::span<const Measurement> measured,
                                     const Equipment& equipment) {
  pass_turn();
  if (cooling_down_ticks_ > 0 && turn_ < measured.size()) {
    --cooling_down_ticks_;
    const double tip_c = measured[turn_].tip_c;
    end_temperature_c_ = std::max(end_temperature_c_.value_or(tip_c), tip_c);
  }

  watts_ = 0;
  // The modes and their timers stand still, and go on unchanged once the pad is back.
  if (equipment.is_pad_lifted && equipment.has_pad_monitor && needs_pads()) return {};

  const bool is_bipolar = switching(turn_) == Switching::bipolar;
  // A regulator that began in a short circuit would take any impedance for a roll-off.
  if (is_bipolar && cuts_off(measured[turn_], 0)) return {};
  double asked_w = 0;
  for (std::size_t probe = 0; probe < measured.size(); ++probe) {
    std::optional<Regulator>& channel = channels_.at(probe);
    if (!channel) continue;
    const int before = channel->rolloffs();
    asked_w += channel->advance(measured[probe], probe == turn_);
    rolloffs_ += channel->rolloffs() - before;
    if (channel->rolloffs() > before && switching(probe) == Switching::rolloff)
      turn_ticks_ = longest_turn_ticks;
    if (channel->is_finished()) stop(probe);
  }
  if (rolloffs_ > 0 && !first_rolloff_s_) first_rolloff_s_ = now_s;

  const double pads_ohm = is_bipolar ? 0 : equipment.pads_ohm;
  const double fault_ohm = is_bipolar ? 0 : equipment.pad_fault_ohm();
  if (asked_w == 0 || cuts_off(measured[turn_], pads_ohm)) return {};

  const double return_ohm = pads_ohm + fault_ohm;
  const double ohm = measured[turn_].impedance_ohm + fault_ohm;
  watts_ = std::min({asked_w, Setting::max_watts, max_volts * max_volts / ohm,
                     rules_.max_amperes * rules_.max_amperes * ohm});
  energy_j_ += watts_ * tick_s;
  return {turn_, watts_ * (1 - return_ohm / ohm)};
}

void Generator::report(GeneratorReadout& readout) const {
  readout.powered_probe = turn_;
  readout.watts += watts_;
  readout.energy_j += energy_j_;
  readout.initial_impedance_ohm = initial_impedance_ohm_;
  readout.rolloffs = rolloffs_;
  readout.first_rolloff_s = first_rolloff_s_;
  readout.end_temperature_c = end_temperature_c_;
}

}  // namespace ablate
