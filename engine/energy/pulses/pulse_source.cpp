#include "engine/energy/pulses/pulse_source.hpp"

#include <algorithm>

#include "engine/energy/pulses/dose.hpp"
#include "engine/energy/pulses/heartbeat.hpp"

namespace ablate {
namespace {

constexpr Tick charging_ticks = 2 * heartbeat.period;
/// The field is solved again after so many pulses, for the heat that they have left.
constexpr int pulses_a_solve = 30;
constexpr double alarming_needle_c = 75;  ///< Assumed.
/// What a short circuit shows; the generator breaks it off long before the current has risen fully.
constexpr double highest_shown_amps = 999;

double pulse_energy_j(const PulseTrain& train, double amps) {
  return train.volts * amps * 1e-6 * train.length_us;
}

}  // namespace

void PulseSource::move_to(const SourceMesh& mesh) {
  meshed_ = mesh.meshed;
  fields_ = &mesh.fields;
  solver_ = std::make_shared<PairSolver>(meshed_);
  deposit_.reset(meshed_.mesh().nodes_mm.size());
  state_.delivery = {.given = state_.delivery.given};
}

void PulseSource::place(const Applicators& probes) {
  const Applicators before = std::exchange(state_.probes, probes);
  for (std::size_t probe = 0; probe < before.size(); ++probe) {
    const bool has_moved =
        !is_placed(state_.probes, probe) || before[probe].rods != probes[probe].rods;
    const auto is_used = [&](const PulseTrain& train) { return train.uses(probe); };
    if (has_moved && std::ranges::any_of(state_.trains, is_used)) cut_off(Cutoff::needle_moved);
  }
}

void PulseSource::arm(std::size_t probe, const ProbeModel& /*model*/, const Setting& setting) {
  state_.armed.push_back(probe);
  state_.setting = setting;
}

void PulseSource::start(std::size_t /*probe*/, HeatSolver& /*heat*/) {
  if (state_.armed.empty()) return;
  std::vector<PulseNeedle> needles;
  for (const std::size_t probe : std::exchange(state_.armed, {})) {
    if (is_placed(state_.probes, probe)) needles.push_back({probe, tip_of(probe)});
  }
  const std::optional<PulseTrain>& asked = state_.setting.train;
  const std::vector<PulseTrain> trains =
      asked && needles.size() == 2 ? std::vector{*asked} : usual_trains(needles);
  if (trains.empty()) state_.cutoff = Cutoff::no_pair;
  state_.trains.insert(state_.trains.end(), trains.begin(), trains.end());
}

void PulseSource::stop(std::size_t probe) {
  std::erase(state_.armed, probe);
  if (!state_.trains.empty() && state_.trains.front().uses(probe)) state_.delivery = {};
  std::erase_if(state_.trains, [&](const PulseTrain& train) { return train.uses(probe); });
}

void PulseSource::cut_off(Cutoff reason) {
  state_.trains.clear();
  state_.delivery = {};
  state_.cutoff = reason;
}

void PulseSource::solve_in_background(const HeatSolver& heat) {
  const PulseTrain& train = state_.trains.front();
  PairSolver::Task task{.first = tip_of(train.pair[0]),
                        .second = tip_of(train.pair[1]),
                        .volts = train.volts,
                        .greatest_v_cm = fields_->field_v_cm,
                        .temperature_c = heat.temperatures_c()};
  for (const Applicator& each : state_.probes)
    std::ranges::copy(each.rods, std::back_inserter(task.metal));
  state_.delivery.next =
      std::async(std::launch::async, [solver = solver_, task = std::move(task)]() mutable {
        return std::make_shared<const PairField>(solver->solve(std::move(task)));
      });
  state_.delivery.next_in = charging_ticks;
}

void PulseSource::add_dose(const PairField& field, double length_us) {
  constexpr float negligible_strength = 0.1F;
  const Problem& problem = *meshed_.problem;
  std::vector<float> lethal(problem.tissues.size());
  std::ranges::transform(problem.tissues, lethal.begin(), [&](const Tissue& tissue) {
    return static_cast<float>(lethal_v_cm(tissue, problem.variation));
  });
  std::vector<float>& greatest = fields_->field_v_cm;
  std::vector<float>& dose = fields_->pulse_dose;
  greatest.resize(field.v_cm.size());
  dose.resize(field.v_cm.size());
  for (std::size_t node = 0; node < dose.size(); ++node) {
    greatest[node] = std::max(greatest[node], field.v_cm[node]);
    const TissueId tissue = meshed_.nodes->tissue[node];
    const float strength = field.v_cm[node] / lethal[tissue];
    if (strength < negligible_strength) continue;
    dose[node] = problem.tissues[tissue].lethal_v_cm
                     ? std::max(dose[node], strength)
                     : dose_after_pulse(dose[node], strength, length_us);
  }
}

double PulseSource::pulse(const HeatSolver& heat) {
  const PulseTrain train = state_.trains.front();
  Delivery& delivery = state_.delivery;
  const double amps = train.volts * delivery.conductance_s;
  const std::size_t earlier = state_.latest ? state_.latest->trains : 0;
  state_.latest = {.train = train,
                   .geometry = PairGeometry::of(tip_of(train.pair[0]), tip_of(train.pair[1])),
                   .trains = earlier + (delivery.given == 0 ? 1 : 0),
                   .pulses = static_cast<std::size_t>(delivery.given) + 1,
                   .amps = std::min(amps, highest_shown_amps),
                   .was_stopped = amps > max_pulse_amps};
  if (amps > max_pulse_amps) {
    cut_off(Cutoff::high_current);
    return 0;
  }
  add_dose(*delivery.field, train.length_us);
  if (++delivery.given == train.count) {
    state_.trains.pop_front();
    delivery = {};
  } else if (delivery.given % pulses_a_solve == 0) {
    solve_in_background(heat);
  }
  const double energy_j = pulse_energy_j(train, amps);
  state_.energy_j += energy_j;
  return energy_j;
}

double PulseSource::enqueue(Tick now, HeatSolver& heat) {
  Delivery& delivery = state_.delivery;
  if (delivery.next.valid() && --delivery.next_in == 0) {
    delivery.field = std::exchange(delivery.next, {}).get();
    delivery.conductance_s = delivery.field->conductance_s;
    deposit_.change(delivery.field->joule, heat);
  }
  const bool is_beat = delivery.field && is_due(now, heartbeat);
  const double watts = is_beat ? pulse(heat) / tick_s : 0;
  if (!state_.trains.empty() && !delivery.field && !delivery.next.valid())
    solve_in_background(heat);
  deposit_.set_watts(watts);
  return watts;
}

void PulseSource::follow(std::span<const float> temperature_c) {
  Delivery& delivery = state_.delivery;
  if (delivery.field) delivery.conductance_s = delivery.field->conductance_at(temperature_c);
}

const Setting* PulseSource::setting(std::size_t probe) const {
  const bool is_used =
      std::ranges::count(state_.armed, probe) > 0 ||
      std::ranges::any_of(state_.trains, [&](const PulseTrain& each) { return each.uses(probe); });
  return is_used ? &state_.setting : nullptr;
}

ProbeReadout PulseSource::read(std::size_t probe, const HeatSolver& heat) const {
  const bool is_pulsed = state_.delivery.field && state_.trains.front().uses(probe);
  ProbeReadout readout{.is_resting = setting(probe) != nullptr && !is_pulsed};
  if (is_placed(state_.probes, probe)) readout.tip_c = heat.thermocouple_c(probe);
  if (setting(probe) != nullptr && readout.tip_c > alarming_needle_c) readout.alarm = Alarm::heat;
  return readout;
}

void PulseSource::report(GeneratorReadout& readout) const {
  readout.energy_j += state_.energy_j;
  readout.pulse = state_.latest;
  if (state_.trains.empty()) return;
  readout.powered_probe = state_.trains.front().pair[0];
  readout.pulses_left = -state_.delivery.given;
  for (const PulseTrain& train : state_.trains) readout.pulses_left += train.count;
  if (const std::optional<PulseReadout>& latest = state_.latest;
      latest && state_.delivery.given > 0)
    readout.watts += pulse_energy_j(latest->train, latest->amps) / beat_s;
}

SourceState PulseSource::save() const {
  State saved = state_;
  saved.pattern = deposit_.pattern();
  return saved;
}

void PulseSource::restore(const SourceState& state) {
  state_ = std::any_cast<State>(state);
  deposit_.restore(std::exchange(state_.pattern, nullptr));
}

}  // namespace ablate
