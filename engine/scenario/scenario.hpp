#pragma once

#include <cmath>
#include <cstdint>
#include <memory>

#include "engine/devices/probe.hpp"
#include "engine/scenario/actions.hpp"
#include "engine/scenario/exercise.hpp"

namespace ablate {

/// A count of 40 ms steps.
using Tick = std::int64_t;

[[nodiscard]] inline Tick to_ticks(double seconds) {
  return std::llround(seconds * ticks_per_s);
}

[[nodiscard]] inline double to_seconds(Tick ticks) {
  return static_cast<double>(ticks) / ticks_per_s;
}

struct Sensor {
  std::string name;
  Vec3 at_mm{};
};

struct Event {
  Tick at = 0;
  Command command;
};

/// A command that was carried out.
struct LoggedCommand {
  enum class Author : std::uint8_t { trainee, instructor, script };
  Tick at = 0;
  Author author = Author::trainee;
  Command command;
};

struct Condition {
  enum class Kind : std::uint8_t { sensor_c, tip_c, rolloffs, burning_s, touched };

  Kind kind = Kind::rolloffs;
  double least = 0;         ///< The value to reach.
  std::size_t subject = 0;  ///< The sensor, or the tissue.
};

/// An event that waits, from its time on, for a condition.
struct Trigger {
  Event event;
  Condition condition;
  Tick delay = 0;
};

/// A case: the patient or block, what is in place at the start, and what happens when.
struct Scenario {
  static constexpr double longest_s = 86400;

  std::string title;
  double duration_s = 0;
  Problem problem;
  std::optional<glm::ivec3> cells;  ///< Exactly this grid, never refined.
  double return_ohm = 30;
  ProbeModels models;
  std::vector<Probe> probes;
  std::vector<Sensor> sensors;
  std::vector<Event> events;  ///< In order of time.
  std::vector<Trigger> triggers;
  UltrasoundSettings ultrasound;  ///< At the start.
  Exercise exercise;

  [[nodiscard]] bool has_fixed_mesh() const { return cells || problem.anatomy.mesh; }
  /// Whether it is an experiment with the bare solver, and no treatment.
  [[nodiscard]] bool is_bench() const {
    return !problem.anatomy.organ && probes.empty() && !plays_itself() &&
           (has_fixed_mesh() || !problem.sources.empty() || !problem.boundaries.empty());
  }
  /// Whether its timed events do the treatment, and do not just disturb a trainee's.
  [[nodiscard]] bool plays_itself() const {
    return std::ranges::any_of(events, [](const Event& event) {
      return std::holds_alternative<action::Insert>(event.command.action) ||
             std::holds_alternative<action::Start>(event.command.action);
    });
  }
};

using SharedScenario = std::shared_ptr<const Scenario>;

}  // namespace ablate
