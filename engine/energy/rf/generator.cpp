#include "engine/energy/rf/generator.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr double max_volts = 150;
constexpr double max_amperes = 2;
constexpr int turn_length_ticks = ticks_per_s;
constexpr int cool_down_ticks = 60 * ticks_per_s;

}  // namespace

void Generator::start(std::size_t probe, const Setting& setting, const Sensed& sensed) {
  channels_.at(probe).emplace(setting, sensed);
  record_.latest_run_s = 0;
  if (setting.mode == Mode::freeze) return;
  if (!record_.initial_impedance_ohm) record_.initial_impedance_ohm = sensed.impedance_ohm;
  cooling_down_ticks_ = 0;
}

void Generator::stop(std::size_t probe) {
  const Regulator* running = regulator(probe);
  if (running == nullptr) return;
  if (running->setting().mode != Mode::freeze && running->setting().mode != Mode::track) {
    cooling_down_ticks_ = cool_down_ticks;
    record_.end_temperature_c.reset();
  }
  channels_.at(probe).reset();
  if (probe == turn_) watts_ = 0;
}

const Regulator* Generator::regulator(std::size_t probe) const {
  const std::optional<Regulator>& channel = channels_.at(probe);
  return channel ? &*channel : nullptr;
}

void Generator::switch_coolant(bool on, std::optional<std::size_t> probe) {
  if (probe) {
    is_pump_off_.at(*probe) = !on;
  } else {
    is_pump_off_.fill(!on);
  }
}

bool Generator::coolant_flows(std::size_t probe) const {
  const Regulator* running = regulator(probe);
  if (running == nullptr) return false;
  const Mode mode = running->setting().mode;
  return mode == Mode::freeze || (!is_pump_off_.at(probe) && !is_pump_broken_ && info(mode).cools);
}

bool Generator::wants_power(std::size_t probe) const {
  const Regulator* running = regulator(probe);
  return running != nullptr && running->setting().mode != Mode::freeze && !running->is_resting();
}

void Generator::pass_turn() {
  if (wants_power(turn_) && ++turn_ticks_ < turn_length_ticks) return;
  turn_ticks_ = 0;
  for (std::size_t step = 1; step <= channels_.size(); ++step) {
    const std::size_t next = (turn_ + step) % channels_.size();
    if (!wants_power(next)) continue;
    turn_ = next;
    return;
  }
}

Generator::Drive Generator::advance(double now_s, std::span<const Sensed> sensed) {
  pass_turn();
  if (cooling_down_ticks_ > 0 && turn_ < sensed.size()) {
    --cooling_down_ticks_;
    const double tip_c = sensed[turn_].tip_c;
    record_.end_temperature_c = std::max(record_.end_temperature_c.value_or(tip_c), tip_c);
  }

  if (std::ranges::any_of(channels_, &std::optional<Regulator>::has_value)) {
    record_.latest_run_s += tick_s;
  }
  double asked_w = 0;
  for (std::size_t probe = 0; probe < sensed.size(); ++probe) {
    std::optional<Regulator>& channel = channels_.at(probe);
    if (!channel) continue;
    const int before = channel->rolloffs();
    asked_w += channel->advance(sensed[probe], probe == turn_);
    record_.rolloffs += channel->rolloffs() - before;
    if (channel->is_finished()) stop(probe);
  }
  if (record_.rolloffs > 0 && !record_.first_rolloff_s) record_.first_rolloff_s = now_s;

  watts_ = 0;
  if (asked_w == 0 || !std::isfinite(sensed[turn_].impedance_ohm)) return {};
  const double ohm = sensed[turn_].impedance_ohm;
  watts_ =
      std::min({asked_w, max_watts, max_volts * max_volts / ohm, max_amperes * max_amperes * ohm});
  record_.energy_j += watts_ * tick_s;
  return {turn_, watts_ * (1 - return_ohm() / ohm)};
}

}  // namespace ablate
