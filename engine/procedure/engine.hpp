#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "engine/procedure/simulation.hpp"

namespace ablate {

/// What the window shows. It never changes, so any thread may hold it.
struct Snapshot {
  Status status;
  std::shared_ptr<const Fields> fields;
  std::shared_ptr<const Trace> trace;
  double tick_ms = 0;
  double speed = 1;  ///< As asked for.
  double pace = 0;   ///< Simulated seconds to one of the clock, lately.
  bool is_paused = false;
  bool is_behind = false;  ///< The machine is slower than real time. No physics is skipped.
  std::string failure;     ///< Why the run has stopped for good; a reset clears it.
};

/// Runs a simulation on a thread of its own, 25 ticks to the second. No call waits for a tick.
class Engine {
 public:
  /// The simulation must use that back end. A scripted case pauses at its end.
  Engine(std::unique_ptr<Backend> backend, std::unique_ptr<Simulation> simulation);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  void send(Command command);
  void set_paused(bool paused);
  /// Times real time; `infinity` for as fast as the machine can.
  void set_speed(double speed);
  void reset();

  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  /// How long ago the next tick was due.
  [[nodiscard]] double late_s() const {
    return std::chrono::duration<double>(Clock::now() - due_.load()).count();
  }
  /// Why commands were refused, since the last call.
  [[nodiscard]] std::vector<std::string> take_refusals();

 private:
  using Clock = std::chrono::steady_clock;

  /// From other threads to the engine's.
  struct Inbox {
    std::vector<Command> commands;
    double speed = 1;
    bool is_paused = false;
    bool wants_reset = false;
    bool wants_quit = false;
    bool has_news = false;
  };

  template <class Change>
  void post(const Change& change);
  [[nodiscard]] Inbox wait_for_work();
  void run();
  void work(const Inbox& inbox);
  void tick(double speed);
  void publish(bool is_paused, bool with_fields);

  std::unique_ptr<Backend> backend_;
  std::unique_ptr<Simulation> simulation_;
  Simulation::Checkpoint start_;

  // The engine thread's own.
  Snapshot next_;
  Clock::time_point fields_at_;
  Clock::time_point paced_at_ = Clock::now();
  Tick paced_ticks_ = 0;

  std::atomic<Clock::time_point> due_ = Clock::now();  ///< Of the next tick.
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  Inbox inbox_;
  std::shared_ptr<const Snapshot> snapshot_;
  std::vector<std::string> refusals_;

  std::thread thread_;
};

}  // namespace ablate
