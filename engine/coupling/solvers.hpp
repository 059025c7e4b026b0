#pragma once

#include "engine/coupling/discretisation.hpp"
#include "engine/energy/energy_sources.hpp"
#include "engine/physics/stress_solver.hpp"

namespace ablate {

/// Heat, the sources of energy, stress and blood, coupled and each at its own cadence.
class Solvers {
 public:
  /// Where coolant has kept a film of tissue alive, which the heat round it has yet to kill.
  struct CooledMetal {
    std::vector<Rod> rods;
    Tick until = 0;
  };

  /// What the solvers keep on the host.
  struct HostState {
    SharedDiscretisation grid;
    /// The grid's own model, unless vessels have been clamped or have closed since it was built.
    std::shared_ptr<const HeatModel> heat_model;
    BloodFlow blood;
    Applicators applicators;
    std::vector<PointLoad> loads;
    /// The balance of earlier heat solvers, plus all heat that the sources have put in.
    HeatLedger ledger;
    FieldSet fields;  ///< Only the fields that no solver holds, such as the gas.
    std::vector<CooledMetal> cooled;
    Tick now = 0;
    Tick blood_at = 0;
    Tick stress_at = 0;

    [[nodiscard]] bool is_blood_current() const {
      return heat_model->circulation == blood.circulation();
    }
  };

  /// The state of all solvers as one value.
  struct SavedState {
    HostState host;
    HeatSolver::SavedState heat;
    EnergySources::SavedState sources;
    StressState stress;
  };

  /// Starts a run. The first grid's scenario must outlive it.
  Solvers(Backend& backend, const SharedDiscretisation& grid);
  Solvers(Backend& backend, SavedState saved);

  /// Continues with these probes on that grid, and transfers the fields if the grid is new.
  void rearrange(const SharedDiscretisation& grid, const Applicators& applicators);
  void clamp(bool on);

  /// Runs one tick. Throws within a simulated second if the temperature is no longer finite.
  /// Returns live fields if they are wanted and could be made, and otherwise null.
  SharedLiveFields advance(const std::vector<PointLoad>& loads, bool wants_live_fields);
  /// Takes ticks that have run off the clock. `span` must be whole seconds, which keeps the
  /// cadences.
  void set_clock_back(Tick span);
  /// Solves the stress for this moment to convergence.
  void settle_stress();

  [[nodiscard]] const HostState& host() const { return host_; }
  [[nodiscard]] EnergySources& sources() { return sources_; }
  [[nodiscard]] const EnergySources& sources() const { return sources_; }
  [[nodiscard]] double stress_error() const { return stress_ ? stress_->error() : 0; }
  [[nodiscard]] bool is_stress_lagging() const { return stress_ && stress_->is_lagging(); }
  [[nodiscard]] const HeatSolver& heat() const { return *heat_; }
  [[nodiscard]] HeatSolver& heat() { return *heat_; }
  [[nodiscard]] HeatLedger ledger() const;
  /// Returns all fields. Throws if heat, damage or stress is no longer finite, so that it is not
  /// drawn, stored or scored.
  [[nodiscard]] std::shared_ptr<const FieldSet> fields() const;
  /// Returns the fields without the metal and the stress, which is quicker.
  [[nodiscard]] FieldSet tissue_fields() const;
  /// Returns null if mechanics is off, and the same object until the stress is next updated.
  [[nodiscard]] std::shared_ptr<const StressField> stress_field() const;
  [[nodiscard]] SavedState save() const;

 private:
  [[nodiscard]] const Problem& problem() const { return host_.grid->scenario->problem; }
  void allocate_for_grid();
  void start_heat(HeatSolver::SavedState state);
  void start_stress(StressState state);
  [[nodiscard]] HeatState move_to(const SharedDiscretisation& grid, const HeatState& state);
  void carry_blood();
  void prefetch(bool is_pushed);
  void advance_host_fields();
  void remember_cooled_metal();

  Backend& backend_;
  HostState host_;
  std::unique_ptr<HeatArrays> arrays_;
  EnergySources sources_;
  std::unique_ptr<HeatSolver> heat_;
  std::unique_ptr<StressSolver> stress_;
  mutable std::shared_ptr<const StressField> stress_field_;  ///< Null once it is out of date.
};

}  // namespace ablate
