#pragma once

#include "engine/energy/energy_source.hpp"
#include "engine/energy/rf/current_solver.hpp"
#include "engine/energy/rf/generator.hpp"

namespace ablate {

/// What an `RfSource` prepares for each mesh.
struct RfModel {
  CurrentModel current;
  GeneratorRules rules;
};

/// Couples the RF generator to a current solver for each electrode. One electrode's circuit at a
/// time has the power, and the deposit holds its heating.
class RfSource final : public EnergySource {
 public:
  /// The impedance that an electrode had when it was first started in one place.
  struct Baseline {
    std::vector<Rod> rods;
    double ohm = 0;
  };

  /// The metal of an electrode's circuit, and how many electrodes that is.
  struct Wiring {
    Terminals terminals;
    int electrodes = 1;

    bool operator==(const Wiring&) const = default;
  };
  struct SavedState {
    Generator generator;
    Applicators probes;
    std::optional<std::size_t> deposited;
    std::vector<Baseline> baselines;
    std::array<double, max_probes> wall_rise_k{};
    std::array<Wiring, max_probes> wirings;
    std::vector<float> body, wall;  ///< The deposit's arrays; empty if there is no deposit.
    std::array<std::optional<CurrentSolver::SavedState>, max_probes> solvers;
  };

  RfSource(Backend& backend, const Equipment& equipment)
      : backend_(backend), equipment_(equipment) {}

  void move_to(const SourceMesh& mesh) override;
  [[nodiscard]] std::optional<Deposit> deposit() override { return own_deposit(); }
  void place(const Applicators& probes) override;

  void arm(std::size_t probe, const ProbeModel& /*model*/, const Setting& setting) override {
    generator_.arm(probe, setting);
  }
  void start(std::size_t probe, HeatSolver& heat) override;
  void stop(std::size_t probe) override { generator_.stop(probe); }
  void forget(std::size_t probe) override {
    generator_.stop(probe);
    generator_.lose_tip(probe);
  }

  double enqueue(Tick now, HeatSolver& heat) override;
  void collect() override;
  [[nodiscard]] std::optional<Cutoff> take_cutoff() override { return generator_.take_cutoff(); }

  [[nodiscard]] const Setting* setting(std::size_t probe) const override;
  [[nodiscard]] ProbeReadout read(std::size_t probe, const HeatSolver& heat) const override;
  void report(GeneratorReadout& readout) const override { generator_.report(readout); }

  [[nodiscard]] SourceState save() const override;
  void restore(const SourceState& state) override;

 private:
  /// Returns the deposit, allocating it on first use so that a case without an electrode does not
  /// pay for it.
  const Deposit& own_deposit();
  [[nodiscard]] Wiring wiring_of(std::size_t probe) const;
  /// Gives the probe a solver for its present circuit, unless it has one.
  void wire(std::size_t probe);
  void make_solver(std::size_t probe, const CurrentSolver::SavedState& start);
  [[nodiscard]] bool coolant_flows(std::size_t probe) const;
  [[nodiscard]] Measurement measure(std::size_t probe, const HeatSolver& heat) const;
  void warm_walls(const Generator::Output& output);
  void measure_idle_electrode(Tick now, std::optional<std::size_t> powered, HeatSolver& heat);
  [[nodiscard]] bool is_update_due(Tick now, std::size_t powered, double tissue_watts) const;
  void enqueue_update(std::size_t probe, HeatSolver& heat);

  Backend& backend_;
  const Equipment& equipment_;
  Generator generator_;
  Applicators probes_;
  std::array<Wiring, max_probes> wirings_;  ///< What each solver was made for.
  std::vector<Baseline> baselines_;
  /// How much hotter each probe's thermocouples are than the nodes beside them.
  std::array<double, max_probes> wall_rise_k_{};

  const TetMesh* mesh_ = nullptr;
  const CurrentModel* model_ = nullptr;
  const HeatArrays* heat_ = nullptr;
  std::optional<Deposit> deposit_;
  std::optional<std::size_t> deposited_;  ///< The probe whose heating the deposit holds.
  std::array<std::unique_ptr<CurrentSolver>, max_probes> solvers_;
  CurrentSolver* queued_ = nullptr;
};

}  // namespace ablate
