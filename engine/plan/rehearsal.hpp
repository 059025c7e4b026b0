#pragma once

#include "engine/plan/access.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {

/// Carries out steps in a real simulation, and writes each down as a scenario's event.
class Rehearsal {
 public:
  struct Checkpoint {
    Simulation::Checkpoint simulation;
    std::string events;
  };

  /// `on_second` is called once for each that is simulated.
  Rehearsal(const SharedScenario& scenario, Backend& backend, std::function<void()> on_second);

  void inject(const Vec3& at_mm, double ml);
  /// Puts the probes in, and returns the way of each from its entry to its tip.
  std::vector<Rod> insert(const std::vector<Placement>& placements);
  void treat(const Tool& tool);
  /// Burns the track of the one needle that is in, as far as the liver reaches.
  void seal_track();
  /// Takes the probes out and lets the organs at risk cool, so that all harm done has shown itself.
  void remove();
  void wait(double seconds);

  [[nodiscard]] Checkpoint save() const { return {simulation_.save(), events_}; }
  void restore(const Checkpoint& checkpoint);

  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  /// With the anatomy as it is now.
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
