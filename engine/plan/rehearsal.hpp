#pragma once

#include "engine/plan/access.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {

/// Carries out steps in a full simulation, and records each one as a scenario event.
class Rehearsal {
 public:
  struct Checkpoint {
    Simulation::Checkpoint simulation;
    std::string events;
  };

  /// `on_second` is called once per simulated second.
  Rehearsal(const SharedScenario& scenario, Backend& backend, std::function<void()> on_second);

  void inject(const Vec3& at_mm, double ml);
  /// Inserts the probes, and returns each one's path from its entry to its tip.
  std::vector<Rod> insert(const std::vector<Placement>& placements);
  void treat(const Tool& tool);
  /// Ablates the track of the one inserted needle, as far as the liver reaches.
  void seal_track();
  /// Removes the probes and waits for the organs at risk to cool, so that all injury has appeared.
  void remove();
  void wait(double seconds);

  [[nodiscard]] Checkpoint save() const { return {simulation_.save(), events_}; }
  void restore(const Checkpoint& checkpoint);

  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  /// Returns the scenario with the current anatomy.
  [[nodiscard]] SharedScenario present() const { return simulation_.status().present; }
  [[nodiscard]] const std::string& events() const { return events_; }

 private:
  void act(const std::string& verb, const std::string& keys = "");
  [[nodiscard]] bool is_an_organ_taking_damage() const;

  Simulation simulation_;
  std::function<void()> on_second_;
  std::string events_;
};

}  // namespace ablate
