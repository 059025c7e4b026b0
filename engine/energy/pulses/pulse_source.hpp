#pragma once

#include <deque>
#include <future>

#include "engine/energy/pulses/pair_field.hpp"

namespace ablate {

/// The pulse generator. It gives its trains in order. While it charges for one, that pair's field
/// is solved in the background; the first pulse comes at a tick fixed in advance.
class PulseSource final : public EnergySource {
 public:
  explicit PulseSource(Backend& backend) : deposit_(backend) {}

  void move_to(const SourceMesh& mesh) override;
  [[nodiscard]] std::optional<Deposit> deposit() override { return deposit_.on_device(); }
  void place(const Applicators& probes) override;

  void arm(std::size_t probe, const ProbeModel& model, const Setting& setting) override;
  void start(std::size_t probe, HeatSolver& heat) override;
  /// Drops the trains that use this needle.
  void stop(std::size_t probe) override;
  void forget(std::size_t probe) override {
    if (setting(probe) != nullptr) cut_off(Cutoff::needle_moved);
  }

  double enqueue(Tick now, HeatSolver& heat) override;
  void follow(std::span<const float> temperature_c) override;
  [[nodiscard]] std::optional<Cutoff> take_cutoff() override {
    return std::exchange(state_.cutoff, std::nullopt);
  }

  [[nodiscard]] const Setting* setting(std::size_t probe) const override;
  [[nodiscard]] ProbeReadout read(std::size_t probe, const HeatSolver& heat) const override;
  void report(GeneratorReadout& readout) const override;

  [[nodiscard]] SourceState save() const override;
  void restore(const SourceState& state) override;

 private:
  /// The train in progress.
  struct Delivery {
    int given = 0;
    std::shared_ptr<const PairField> field;  ///< Null while the generator charges.
    double conductance_s = 0;                ///< The field's, at the latest temperatures.
    std::shared_future<std::shared_ptr<const PairField>> next;
    Tick next_in = 0;  ///< The ticks until `next` takes over.
  };
  struct State {
    Applicators probes;
    std::vector<std::size_t> armed;  ///< The needles of a start that has yet to become trains.
    Setting setting;
    std::deque<PulseTrain> trains;
    Delivery delivery;
    std::optional<PulseReadout> latest;
    std::optional<Cutoff> cutoff;
    double energy_j = 0;
    SharedValues pattern;  ///< Set only in a saved state.
  };

  [[nodiscard]] const Rod& tip_of(std::size_t probe) const { return state_.probes[probe].rods[0]; }
  void cut_off(Cutoff reason);
  void solve_in_background(const HeatSolver& heat);
  /// Returns the pulse's energy.
  [[nodiscard]] double pulse(const HeatSolver& heat);
  void add_dose(const PairField& field, double length_us);

  State state_;
  HostDeposit deposit_;
  MeshedProblem meshed_;
  std::shared_ptr<const PairSolver> solver_;
  FieldSet* fields_ = nullptr;
};

}  // namespace ablate
