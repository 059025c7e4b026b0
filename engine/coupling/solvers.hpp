#pragma once

#include "engine/coupling/discretisation.hpp"
#include "engine/energy/rf/current_solver.hpp"
#include "engine/energy/rf/generator.hpp"
#include "engine/fields/field_set.hpp"
#include "engine/physics/stress_solver.hpp"

namespace ablate {

/// Heat, current, stress and blood, coupled and each at its own pace.
class Solvers {
 public:
  /// What the solvers keep on the host.
  struct HostState {
    SharedDiscretisation grid;
    std::shared_ptr<const HeatModel> heat_model;  ///< The grid's, unless vessels have stopped.
    BloodFlow blood;
    Applicators applicators;
    std::vector<PointLoad> loads;
    HeatLedger ledger;                   ///< Of earlier heat solvers, and all the RF energy.
    std::optional<std::size_t> heating;  ///< The probe whose field the heat solver holds.
    std::vector<float> gas;
    Tick now = 0;
    Tick blood_at = 0;
    Tick stress_at = 0;

    [[nodiscard]] bool is_blood_current() const {
      return heat_model->circulation == blood.circulation();
    }
  };

  /// All their state as one value.
  struct SavedState {
    HostState host;
    HeatSolver::SavedState heat;
    std::vector<float> joule, wall_joule;
    std::array<std::optional<CurrentSolver::SavedState>, max_probes> currents;
    StressState stress;
  };

  /// At the start of a run. The first grid's scenario must outlive it.
  Solvers(Backend& backend, const SharedDiscretisation& grid);
  Solvers(Backend& backend, SavedState saved);

  /// Goes on with these probes on that grid, with heat, damage and shrinkage carried over.
  void rearrange(const SharedDiscretisation& grid, const Applicators& applicators);
  void clamp(bool on);
  void set_coolant(std::size_t probe, bool flows) { heat_->set_coolant(probe, flows); }
  /// One tick. Within a second it throws if the temperature is no longer a number.
  void advance(const Generator::Drive& drive, const std::vector<PointLoad>& loads);
  /// Solves the stress for this moment to convergence.
  void settle_stress();

  [[nodiscard]] const HostState& host() const { return host_; }
  /// Of the tissue alone; infinite for a probe that is absent or no electrode.
  [[nodiscard]] double impedance_ohm(std::size_t probe) const;
  [[nodiscard]] double tip_c(std::size_t probe) const { return heat_->thermocouple_c(probe); }
  [[nodiscard]] double stress_error() const { return stress_ ? stress_->error() : 0; }
  [[nodiscard]] bool is_stress_lagging() const { return stress_ && stress_->is_lagging(); }
  [[nodiscard]] const HeatSolver& heat() const { return *heat_; }
  [[nodiscard]] HeatLedger ledger() const;
  /// Throws if any of them is no longer a number, so that none such is drawn, stored or scored.
  [[nodiscard]] std::shared_ptr<const FieldSet> fields() const;
  /// The same without the gas, the metal and the stress.
  [[nodiscard]] FieldSet thermal_fields() const;
  [[nodiscard]] SavedState save() const;

 private:
  [[nodiscard]] const Problem& problem() const { return host_.grid->scenario->problem; }
  void start_stress(StressState state);
  void place_electrodes(const Applicators& applicators);
  [[nodiscard]] HeatState move_to(const SharedDiscretisation& grid, const HeatState& state);
  [[nodiscard]] CurrentSolver* enqueue_current(std::optional<std::size_t> powered);
  void carry_blood();
  void advance_gas();

  Backend& backend_;

  HostState host_;
  std::unique_ptr<HeatArrays> arrays_;
  std::unique_ptr<HeatSolver> heat_;
  std::array<std::unique_ptr<CurrentSolver>, max_probes> currents_;
  std::unique_ptr<StressSolver> stress_;
  mutable std::shared_ptr<const StressField> stress_field_;  ///< Null once it is out of date.
};

}  // namespace ablate
