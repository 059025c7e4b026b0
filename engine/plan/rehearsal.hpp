#pragma once

#include "engine/plan/access.hpp"
#include "engine/plan/plan_step.hpp"
#include "engine/procedure/simulation.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Carries out steps in a full simulation, and records each one as a scenario event.
class Rehearsal {
 public:
  /// An event, as a line of TOML for each of its keys.
  using Step = Names;

  struct Checkpoint {
    Simulation::Checkpoint simulation;
    std::vector<Step> steps;
  };

  /// `on_second` is called once per simulated second. With `is_by_hand`, each needle is pushed in
  /// as a trainee should do it: in the ultrasound's plane, while the breath is held.
  Rehearsal(const SharedScenario& scenario, Backend& backend, std::function<void()> on_second,
            bool is_by_hand = false);

  /// Repeats a recorded run up to that tick. Then stops the generator and folds any tines in.
  void resume(const Recording& recording, Tick end);
  /// Does the time-out, and puts the patient to sleep. Returns false if he has no history, and so
  /// needs neither.
  bool prepare();
  void inject(const Vec3& at_mm, double ml);
  /// Inserts the probes, and returns each one's path from its entry to its tip.
  std::vector<Rod> insert(const std::vector<Placement>& placements);
  Delivery treat(const Tool& tool);
  /// Ablates the track of each inserted needle in turn, as far as the liver reaches.
  void seal_track();
  /// Removes the probes and waits for the organs at risk to cool, so that all injury has appeared.
  void remove();
  /// Takes a contrast scan, if the exercise allows one.
  void scan();
  void wait(double seconds);

  [[nodiscard]] Checkpoint save() const { return {simulation_.save(), steps_}; }
  void restore(const Checkpoint& checkpoint);

  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  /// Returns the scenario with the current anatomy.
  [[nodiscard]] SharedScenario present() const { return simulation_.status().present; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  void act(const std::string& verb, Step keys = {});
  void push_in(Step keys);
  [[nodiscard]] bool is_an_organ_taking_damage() const;

  Simulation simulation_;
  std::function<void()> on_second_;
  bool is_by_hand_;
  std::vector<Step> steps_;
};

}  // namespace ablate
