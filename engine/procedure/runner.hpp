#pragma once

#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "engine/physics/backend.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// What the window shows. It never changes, so any thread may hold it.
struct Snapshot {
  Status status;
  std::shared_ptr<const FieldSet> fields;
  std::shared_ptr<const Trace> trace;
  double tick_ms = 0;
  PhaseSeconds phase_ms{};  ///< Of that, on the device. It is measured only without a patient.
  double theta = 0;         ///< As it is used.
  int heat_steps = 0;       ///< In a tick; 0 in a replay.
  double speed = 1;         ///< As asked for.
  double pace = 0;          ///< Simulated seconds to one of the clock, lately.
  bool is_paused = false;
  bool is_behind = false;      ///< The machine is slower than real time. No physics is skipped.
  std::exception_ptr failure;  ///< Why the run has stopped for good; a reset clears it.
  std::string recording_problem;
};

/// Where the window's snapshots come from: a simulation or a recording. No call waits for a tick.
class Runner {
 public:
  Runner() = default;
  virtual ~Runner() = default;
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;

  virtual void send(Command command) = 0;
  virtual void set_paused(bool paused) = 0;
  /// Times real time; `infinity` for as fast as the machine can.
  virtual void set_speed(double speed) = 0;
  /// Begins a new attempt. It is an exam if that is asked for, if the scenario is one, or if an
  /// exam was in progress.
  virtual void reset(bool as_exam) = 0;

  [[nodiscard]] virtual std::shared_ptr<const Snapshot> snapshot() = 0;
  /// How long ago the next tick was due.
  [[nodiscard]] virtual double late_s() const = 0;
  /// Why commands were refused, since the last call.
  [[nodiscard]] virtual std::vector<std::string> take_refusals() = 0;
};

}  // namespace ablate
