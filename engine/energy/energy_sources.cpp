#include "engine/energy/energy_sources.hpp"

#include <algorithm>

namespace ablate {

EnergySources::EnergySources(Backend& backend) {
  for (const EnergyKind& kind : energy_kinds()) {
    sources_.push_back(kind.make_source(backend, equipment_));
  }
}

std::vector<std::any> EnergySources::prepare(const Problem& problem, const TetMesh& mesh,
                                             const NodeCorners& corners) {
  std::vector<std::any> prepared;
  for (const EnergyKind& kind : energy_kinds()) {
    prepared.push_back(kind.prepare != nullptr ? kind.prepare(problem, mesh, corners) : std::any());
  }
  return prepared;
}

void EnergySources::move_to(const MeshedProblem& meshed, std::span<const std::any> prepared,
                            const HeatArrays& heat, FieldSet& fields) {
  for (std::size_t kind = 0; kind < sources_.size(); ++kind) {
    sources_[kind]->move_to({meshed, prepared[kind], heat, fields});
  }
}

std::vector<Deposit> EnergySources::deposits(const Applicators& probes) {
  std::vector<Deposit> all;
  for (std::size_t kind = 0; kind < sources_.size(); ++kind) {
    if (std::ranges::count(probes, energy_kinds()[kind].name, &Applicator::energy) == 0) continue;
    if (const std::optional<Deposit> deposit = sources_[kind]->deposit()) all.push_back(*deposit);
  }
  return all;
}

void EnergySources::place(const Applicators& probes) {
  for (std::size_t kind = 0; kind < sources_.size(); ++kind) {
    Applicators own = probes;
    for (Applicator& probe : own) {
      if (probe.energy != energy_kinds()[kind].name) probe = {};
    }
    sources_[kind]->place(own);
  }
}

void EnergySources::arm(std::size_t probe, const ProbeModel& model, const Setting& setting) {
  source_of(model).arm(probe, model, setting);
}

void EnergySources::start(std::size_t probe, const ProbeModel& model, HeatSolver& heat) {
  source_of(model).start(probe, heat);
  latest_run_s_ = 0;
}

void EnergySources::stop(std::size_t probe) {
  for (const auto& source : sources_) source->stop(probe);
}

void EnergySources::forget(std::size_t probe) {
  for (const auto& source : sources_) source->forget(probe);
}

double EnergySources::enqueue(Tick now, HeatSolver& heat) {
  if (is_any_running()) latest_run_s_ += tick_s;
  double watts = 0;
  for (const auto& source : sources_) watts += source->enqueue(now, heat);
  return watts;
}

void EnergySources::collect() {
  for (const auto& source : sources_) source->collect();
}

void EnergySources::follow(std::span<const float> temperature_c) {
  for (const auto& source : sources_) source->follow(temperature_c);
}

std::optional<Cutoff> EnergySources::take_cutoff() {
  for (const auto& source : sources_) {
    if (const std::optional<Cutoff> cutoff = source->take_cutoff()) return cutoff;
  }
  return std::nullopt;
}

const Setting* EnergySources::setting(std::size_t probe) const {
  for (const auto& source : sources_) {
    if (const Setting* running = source->setting(probe)) return running;
  }
  return nullptr;
}

bool EnergySources::is_any_running() const {
  for (std::size_t probe = 0; probe < max_probes; ++probe) {
    if (setting(probe) != nullptr) return true;
  }
  return false;
}

ProbeReadout EnergySources::read(std::size_t probe, const ProbeModel& model,
                                 const HeatSolver& heat) const {
  const EnergySource& source = source_of(model);
  ProbeReadout readout = source.read(probe, heat);
  if (const Setting* running = source.setting(probe)) readout.setting = *running;
  readout.coolant_flows = readout.coolant_flows && model.film_w_m2_k > 0;
  return readout;
}

GeneratorReadout EnergySources::readout() const {
  GeneratorReadout readout{.latest_run_s = latest_run_s_,
                           .is_pad_lifted = equipment_.is_pad_lifted,
                           .is_pump_broken = equipment_.is_pump_broken};
  for (const auto& source : sources_) source->report(readout);
  readout.coolant_switch = !equipment_.is_coolant_off.at(readout.powered_probe);
  return readout;
}

void EnergySources::publish(FieldSet& fields) const {
  for (const auto& source : sources_) source->publish(fields);
}

EnergySources::SavedState EnergySources::save() const {
  SavedState saved{equipment_, latest_run_s_};
  for (const auto& source : sources_) saved.sources.push_back(source->save());
  return saved;
}

void EnergySources::restore(const SavedState& saved) {
  equipment_ = saved.equipment;
  latest_run_s_ = saved.latest_run_s;
  for (std::size_t kind = 0; kind < saved.sources.size(); ++kind) {
    sources_[kind]->restore(saved.sources[kind]);
  }
}

}  // namespace ablate
