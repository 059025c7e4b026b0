#pragma once

#include "engine/energy/energy_kind.hpp"
#include "engine/energy/energy_source.hpp"

namespace ablate {

/// One source of each kind, any of which may be live at once. It sends each call to the sources
/// that it concerns; `EnergySource` says what the calls mean.
class EnergySources {
 public:
  struct SavedState {
    Equipment equipment;
    double latest_run_s = 0;
    std::vector<SourceState> sources;  ///< Empty at the start of a run.
  };

  /// The back end must outlive it.
  explicit EnergySources(Backend& backend);
  EnergySources(const EnergySources&) = delete;
  EnergySources& operator=(const EnergySources&) = delete;

  /// Returns what each kind needs for a new mesh. Any thread may call it.
  [[nodiscard]] static std::vector<std::any> prepare(const Problem& problem, const TetMesh& mesh,
                                                     const NodeCorners& corners);
  /// `prepared` has an entry for each kind, which may be empty while no probe is in.
  void move_to(const MeshedProblem& meshed, std::span<const std::any> prepared,
               const HeatArrays& heat, FieldSet& fields);
  /// Returns the deposits of the sources that have one of these probes.
  [[nodiscard]] std::vector<Deposit> deposits(const Applicators& probes);
  void place(const Applicators& probes);

  void arm(std::size_t probe, const ProbeModel& model, const Setting& setting);
  void start(std::size_t probe, const ProbeModel& model, HeatSolver& heat);
  void stop(std::size_t probe);
  void forget(std::size_t probe);
  [[nodiscard]] Equipment& equipment() { return equipment_; }

  /// Returns the watts that all sources together put into the tissue in this tick.
  double enqueue(Tick now, HeatSolver& heat);
  void collect();
  void follow(std::span<const float> temperature_c);
  [[nodiscard]] std::optional<Cutoff> take_cutoff();

  /// Returns null unless that probe is running.
  [[nodiscard]] const Setting* setting(std::size_t probe) const;
  [[nodiscard]] bool is_any_running() const;
  [[nodiscard]] ProbeReadout read(std::size_t probe, const ProbeModel& model,
                                  const HeatSolver& heat) const;
  [[nodiscard]] GeneratorReadout readout() const;
  void publish(FieldSet& fields) const;

  [[nodiscard]] SavedState save() const;
  void restore(const SavedState& saved);

 private:
  [[nodiscard]] EnergySource& source_of(const ProbeModel& model) const {
    return *sources_[energy_index(model.energy)];
  }

  Equipment equipment_;
  double latest_run_s_ = 0;
  std::vector<std::unique_ptr<EnergySource>> sources_;  ///< In the order of `energy_kinds`.
};

}  // namespace ablate
