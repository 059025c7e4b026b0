#include "engine/energy/microwave/microwave_source.hpp"

#include <algorithm>

namespace ablate {
namespace {

// All assumed.
constexpr double max_track_watts = 30;
constexpr double max_shaft_c = 60;
constexpr double alarming_reflection = 0.3;
constexpr double shaft_time_s = 20;
/// How much each watt that is lost in the shaft warms it: 60 ml of coolant a minute, or none.
constexpr double cooled_k_w = 0.24;
constexpr double uncooled_k_w = 3;

}  // namespace

double MicrowaveSource::Channel::watts() const {
  return std::min(setting.watts, setting.info().seals_track ? max_track_watts : Setting::max_watts);
}

void MicrowaveSource::move_to(const SourceMesh& mesh) {
  meshed_ = mesh.meshed;
  fields_ = &mesh.fields;
  volumes_mm3_.clear();
  deposit_.reset(meshed_.mesh().nodes_mm.size());
  for (std::optional<Channel>& channel : state_.channels) {
    if (channel) channel->rings.reset();
  }
}

void MicrowaveSource::place(const Applicators& probes) {
  if (probes == state_.probes) return;
  state_.probes = probes;
  for (std::optional<Channel>& channel : state_.channels) {
    if (channel) channel->rings.reset();
  }
}

void MicrowaveSource::arm(std::size_t probe, const ProbeModel& model, const Setting& setting) {
  state_.channels.at(probe) = Channel{setting, std::make_shared<AntennaGrid>(model.antenna)};
}

void MicrowaveSource::stop(std::size_t probe) {
  if (std::exchange(state_.channels.at(probe), std::nullopt)) state_.is_pattern_stale = true;
}

bool MicrowaveSource::is_running() const {
  return std::ranges::any_of(state_.channels, &std::optional<Channel>::has_value);
}

bool MicrowaveSource::coolant_flows(std::size_t probe) const {
  const Setting* running = setting(probe);
  return running != nullptr && running->info().cools && equipment_.can_cool(probe) &&
         is_placed(state_.probes, probe) && state_.probes[probe].film_w_m2_k > 0;
}

double MicrowaveSource::shaft_c(std::size_t probe, const HeatSolver& heat) const {
  return (coolant_flows(probe) ? state_.probes[probe].coolant_c : heat.thermocouple_c(probe)) +
         state_.shaft_rise_k[probe];
}

const std::vector<float>& MicrowaveSource::volumes_mm3() const {
  if (volumes_mm3_.empty()) volumes_mm3_ = node_volumes_mm3(meshed_.mesh());
  return volumes_mm3_;
}

void MicrowaveSource::note_temperatures(std::span<const float> temperature_c) {
  std::vector<float>& hottest_c = fields_->hottest_c;
  hottest_c.resize(temperature_c.size(), body_c);
  std::ranges::transform(hottest_c, temperature_c, hottest_c.begin(), std::ranges::max);
}

MicrowaveSource::Absorption MicrowaveSource::absorb(const RingMap& rings,
                                                    std::span<const float> hottest_c) {
  AntennaField field = solve_field(rings.grid(), rings.surroundings(hottest_c));
  return {std::make_shared<std::vector<float>>(rings.to_nodes(std::move(field.absorbed))),
          field.reflected};
}

void MicrowaveSource::solve_now(std::size_t probe, Channel& channel, const HeatSolver& heat) {
  std::vector<Rod> metal;
  for (const Applicator& each : state_.probes)
    std::ranges::copy(each.rods, std::back_inserter(metal));
  note_temperatures(heat.temperatures_c());
  channel.rings =
      std::make_shared<RingMap>(channel.grid, meshed_, volumes_mm3(), state_.probes[probe], metal);
  channel.absorption = absorb(*channel.rings, fields_->hottest_c);
  channel.next = {};
  state_.is_pattern_stale = true;
}

void MicrowaveSource::follow(std::span<const float> temperature_c) {
  if (fields_->hottest_c.empty()) return;
  note_temperatures(temperature_c);
  for (std::optional<Channel>& channel : state_.channels) {
    if (!channel || !channel->rings) continue;
    if (channel->next.valid()) {
      channel->absorption = std::exchange(channel->next, {}).get();
      state_.is_pattern_stale = true;
    } else {
      channel->next =
          std::async(std::launch::async, [rings = channel->rings, hottest_c = fields_->hottest_c] {
            return absorb(*rings, hottest_c);
          });
    }
  }
}

/// What the cable loses and what the antenna reflects both end up as heat in the shaft.
void MicrowaveSource::warm_shaft(std::size_t probe, const HeatSolver& heat) {
  const std::optional<Channel>& channel = state_.channels[probe];
  const double radiated =
      channel ? channel->grid->antenna.efficiency * (1 - channel->absorption.reflected) : 1;
  const double lost_w = channel ? channel->watts() * (1 - radiated) : 0;
  double& rise_k = state_.shaft_rise_k[probe];
  const double steady_k = lost_w * (coolant_flows(probe) ? cooled_k_w : uncooled_k_w);
  rise_k += tick_s / shaft_time_s * (steady_k - rise_k);
  // The shaft is meant to be hot while it burns its track.
  const bool is_guarded =
      channel && channel->setting.info().cools && state_.probes[probe].film_w_m2_k > 0;
  if (!is_guarded || shaft_c(probe, heat) < max_shaft_c) return;
  stop(probe);
  state_.cutoff = Cutoff::hot_shaft;
}

void MicrowaveSource::renew_pattern(HeatSolver& heat) {
  auto pattern = std::make_shared<std::vector<float>>(meshed_.mesh().nodes_mm.size());
  double reflected = 0;
  int antennas = 0;
  for (const std::optional<Channel>& channel : state_.channels) {
    if (!channel) continue;
    const auto port_w = static_cast<float>(channel->watts() * channel->grid->antenna.efficiency);
    reflected += channel->absorption.reflected;
    const std::vector<float>& shares = *channel->absorption.by_node;
    for (std::size_t node = 0; node < shares.size(); ++node)
      (*pattern)[node] += port_w * shares[node];
    ++antennas;
  }
  deposit_.change(std::move(pattern), heat);
  state_.is_pattern_stale = false;
  if (antennas == 0) return;
  state_.reflected_share = reflected / antennas;
  if (!state_.initial_reflected_share) state_.initial_reflected_share = state_.reflected_share;
}

double MicrowaveSource::enqueue(Tick /*now*/, HeatSolver& heat) {
  for (std::size_t probe = 0; probe < max_probes; ++probe) {
    std::optional<Channel>& channel = state_.channels[probe];
    if (channel &&
        (!is_placed(state_.probes, probe) || channel->setting.is_over(channel->elapsed++)))
      stop(probe);
    if (!is_placed(state_.probes, probe)) continue;
    if (channel && !channel->rings) solve_now(probe, *channel, heat);
    warm_shaft(probe, heat);
    heat.set_coolant(probe, coolant_flows(probe));
    if (channel) state_.energy_j += channel->watts() * tick_s;
  }
  if (state_.is_pattern_stale) renew_pattern(heat);
  deposit_.set_watts(deposit_.total());
  state_.absorbed_j += deposit_.total() * tick_s;
  return deposit_.total();
}

const Setting* MicrowaveSource::setting(std::size_t probe) const {
  const std::optional<Channel>& channel = state_.channels.at(probe);
  return channel ? &channel->setting : nullptr;
}

ProbeReadout MicrowaveSource::read(std::size_t probe, const HeatSolver& heat) const {
  ProbeReadout readout{.coolant_flows = coolant_flows(probe)};
  if (is_placed(state_.probes, probe)) readout.tip_c = shaft_c(probe, heat);
  if (const std::optional<Channel>& channel = state_.channels.at(probe))
    readout.reflected_share = channel->absorption.reflected;
  if (readout.reflected_share > alarming_reflection) readout.alarm = Alarm::reflection;
  return readout;
}

void MicrowaveSource::report(GeneratorReadout& readout) const {
  for (std::size_t probe = max_probes; probe-- > 0;) {
    const std::optional<Channel>& channel = state_.channels[probe];
    if (!channel) continue;
    readout.watts += channel->watts();
    readout.powered_probe = probe;
  }
  if (!state_.reflected_share) return;
  readout.energy_j += state_.energy_j;
  readout.initial_reflected_share = state_.initial_reflected_share;
  readout.reflected_share = state_.reflected_share;
  readout.absorbed_j = state_.absorbed_j;
}

void MicrowaveSource::publish(FieldSet& fields) const {
  fields.absorbed_w_ml.assign(fields_->hottest_c.size(), 0);
  if (!is_running() || !deposit_.pattern()) return;
  std::ranges::transform(*deposit_.pattern(), volumes_mm3(), fields.absorbed_w_ml.begin(),
                         [](float watts, float volume_mm3) { return 1000 * watts / volume_mm3; });
}

SourceState MicrowaveSource::save() const {
  State saved = state_;
  saved.pattern = deposit_.pattern();
  return saved;
}

void MicrowaveSource::restore(const SourceState& state) {
  state_ = std::any_cast<State>(state);
  deposit_.restore(std::exchange(state_.pattern, nullptr));
}

}  // namespace ablate
