#pragma once

#include <future>

#include "engine/energy/host_deposit.hpp"
#include "engine/energy/microwave/ring_map.hpp"

namespace ablate {

/// The microwave generator, with a channel for each antenna. Antennas add their powers, and not
/// their fields. Each field is solved again in the background, and takes over a second later.
class MicrowaveSource final : public EnergySource {
 public:
  MicrowaveSource(Backend& backend, const Equipment& equipment)
      : equipment_(equipment), deposit_(backend) {}

  void move_to(const SourceMesh& mesh) override;
  [[nodiscard]] std::optional<Deposit> deposit() override { return deposit_.on_device(); }
  void place(const Applicators& probes) override;

  void arm(std::size_t probe, const ProbeModel& model, const Setting& setting) override;
  void stop(std::size_t probe) override;
  void forget(std::size_t probe) override { state_.shaft_rise_k.at(probe) = 0; }

  double enqueue(Tick now, HeatSolver& heat) override;
  void follow(std::span<const float> temperature_c) override;
  [[nodiscard]] std::optional<Cutoff> take_cutoff() override {
    return std::exchange(state_.cutoff, std::nullopt);
  }

  [[nodiscard]] const Setting* setting(std::size_t probe) const override;
  [[nodiscard]] ProbeReadout read(std::size_t probe, const HeatSolver& heat) const override;
  void report(GeneratorReadout& readout) const override;
  void publish(FieldSet& fields) const override;

  [[nodiscard]] SourceState save() const override;
  void restore(const SourceState& state) override;

 private:
  /// Where one antenna's power goes, as shares of what enters its port.
  struct Absorption {
    SharedValues by_node;
    double reflected = 0;
  };
  /// One running antenna.
  struct Channel {
    Setting setting;
    std::shared_ptr<const AntennaGrid> grid;
    Tick elapsed = 0;
    std::shared_ptr<const RingMap> rings;  ///< Null if the antenna or the mesh has changed.
    Absorption absorption;
    std::shared_future<Absorption> next;

    [[nodiscard]] double watts() const;
  };
  struct State {
    Applicators probes;
    std::array<std::optional<Channel>, max_probes> channels;
    /// How much warmer than its coolant, or than the tissue, the lost power has made each shaft.
    std::array<double, max_probes> shaft_rise_k{};
    bool is_pattern_stale = false;
    SharedValues pattern;  ///< Set only in a saved state.
    std::optional<Cutoff> cutoff;
    double energy_j = 0;
    double absorbed_j = 0;
    std::optional<double> initial_reflected_share, reflected_share;
  };

  [[nodiscard]] static Absorption absorb(const RingMap& rings, std::span<const float> hottest_c);
  [[nodiscard]] bool is_running() const;
  [[nodiscard]] bool coolant_flows(std::size_t probe) const;
  [[nodiscard]] double shaft_c(std::size_t probe, const HeatSolver& heat) const;
  [[nodiscard]] const std::vector<float>& volumes_mm3() const;
  void note_temperatures(std::span<const float> temperature_c);
  void solve_now(std::size_t probe, Channel& channel, const HeatSolver& heat);
  void warm_shaft(std::size_t probe, const HeatSolver& heat);
  void renew_pattern(HeatSolver& heat);

  const Equipment& equipment_;
  State state_;
  HostDeposit deposit_;
  MeshedProblem meshed_;
  FieldSet* fields_ = nullptr;
  mutable std::vector<float> volumes_mm3_;  ///< Empty until they are needed.
};

}  // namespace ablate
