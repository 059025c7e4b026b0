#pragma once

#include "engine/plan/access.hpp"
#include "engine/plan/plan_step.hpp"
#include "engine/procedure/simulation.hpp"
#include "engine/replay/recording.hpp"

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

  /// Repeats a recorded run up to that tick. Then stops the generator and folds any tines in.
  void resume(const Recording& recording, Tick end);
  void inject(const Vec3& at_mm, double ml);
  /// Inserts the probes, and returns each one's path from its entry to its tip.
  std::vector<Rod> insert(const std::vector<Placement>& placements);
  Delivery treat(const Tool& tool);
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
