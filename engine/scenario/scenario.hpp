#pragma once

#include <algorithm>

#include "engine/devices/probe.hpp"
#include "engine/patient/breathing.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/physics/problem.hpp"
#include "engine/scenario/command.hpp"
#include "engine/scenario/exercise.hpp"

namespace ablate {

struct Sensor {
  std::string name;
  Vec3 at_mm{};
};

struct Event {
  Tick at = 0;
  Command command;
};

/// An event that waits, from its time on, for a condition.
struct Trigger {
  Event event;
  Condition condition;
  Tick delay = 0;
};

/// Which of a tracker's transforms stands for what.
struct TrackedTools {
  std::string needle = "NeedleToReference";
  std::string transducer = "ProbeToReference";
  std::string model = "cooled-30";  ///< Of the tracked needle.
};

/// A case: the patient or block, what is in place at the start, and what happens when.
struct Scenario {
  static constexpr int latest_format = 2;

  int format = latest_format;  ///< A sound script of an earlier format keeps its results.
  std::string title;
  double duration_s = 0;
  Problem problem;
  std::vector<Nodule> nodules;  ///< The tumours that the file adds, as the seed has made them.
  /// If set, the mesh is exactly this grid, and is never refined.
  std::optional<glm::ivec3> cells;
  double return_ohm = 30;
  ProbeModels models;
  std::vector<Probe> probes;
  std::vector<Sensor> sensors;
  std::vector<Event> events;  ///< In order of time.
  std::vector<Trigger> triggers;
  UltrasoundSettings ultrasound;  ///< The settings at the start.
  Exercise exercise;
  std::uint32_t seed = 0;                  ///< Of the hand's errors.
  std::optional<BreathPattern> breathing;  ///< Unset in format 1.
  TrackedTools tracker;
  bool plays_solution = false;

  [[nodiscard]] CaseKind kind() const { return problem.anatomy.kind; }
  [[nodiscard]] bool has_fixed_mesh() const { return cells || problem.anatomy.mesh; }
  /// Whether it is an experiment on the bench with the bare solvers, and no treatment.
  [[nodiscard]] bool is_experiment() const {
    return kind() == CaseKind::bench && probes.empty() && !plays_itself() &&
           (has_fixed_mesh() || !problem.sources.empty() || !problem.boundaries.empty());
  }
  /// Whether its timed events do the treatment, and do not just prepare or disturb a trainee's.
  [[nodiscard]] bool plays_itself() const {
    if (plays_solution || exercise.is_drill()) return plays_solution;
    return std::ranges::any_of(
        events, [](const Event& event) { return info_of(event.command.action).treats; });
  }
};

using SharedScenario = std::shared_ptr<const Scenario>;

}  // namespace ablate
