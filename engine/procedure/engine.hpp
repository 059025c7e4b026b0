#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

#include "engine/procedure/runner.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {

/// An observer that is notified, on the engine's thread, of each run from its start or reset on.
class RunObserver {
 public:
  RunObserver() = default;
  virtual ~RunObserver() = default;
  RunObserver(const RunObserver&) = delete;
  RunObserver& operator=(const RunObserver&) = delete;

  /// Is called at the start, and after every tick and command.
  virtual void follow(const Simulation& simulation) = 0;
  /// Is called when the attempt is finished. The run may go on as a new one, so the simulation must
  /// be left in the same state.
  virtual void finish(Simulation& simulation) = 0;
  /// Is called when the run is over, so the simulation may be changed.
  virtual void end(Simulation& simulation) = 0;
  /// Is called instead of `end` if the run has failed.
  virtual void abandon() = 0;
  [[nodiscard]] virtual std::string problem() = 0;
};

/// Runs a simulation on a thread of its own, 25 ticks to the second.
class Engine final : public Runner {
 public:
  /// The simulation must use that back end, and the observer must outlive the engine. A reset goes
  /// back to `start`; a simulation that is past time 0 begins paused. A scripted case pauses at its
  /// end.
  Engine(std::unique_ptr<Backend> backend, std::unique_ptr<Simulation> simulation,
         std::optional<Simulation::Checkpoint> start = {}, RunObserver* observer = nullptr);
  ~Engine() override;

  void send(Command command) override;
  void set_paused(bool paused) override;
  void set_speed(double speed) override;
  void reset() override;
  /// The speed that was last set. An alarm, or the end of a trainee's burn, returns it to 1.
  [[nodiscard]] double speed() const;
  /// Runs `task` on the engine's thread, after the commands that were sent before. The task
  /// receives null if the run has failed. If it throws, so does the future, and the run has failed.
  [[nodiscard]] std::future<void> ask(std::function<void(Simulation*)> task);

  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() override;
  [[nodiscard]] double late_s() const override {
    return std::chrono::duration<double>(Clock::now() - due_.load()).count();
  }
  [[nodiscard]] std::vector<std::string> take_refusals() override;

 private:
  using Clock = std::chrono::steady_clock;

  struct Task {
    std::function<void(Simulation*)> work;
    std::promise<void> done;
  };

  /// Requests from other threads to the engine's thread.
  struct Inbox {
    std::vector<Command> commands;
    std::vector<Task> tasks;
    double speed = 1;
    bool is_paused = false;
    bool wants_reset = false;
    bool wants_quit = false;
    bool has_work = false;
  };

  template <class Change>
  void post(const Change& change);
  [[nodiscard]] Inbox wait_for_work();
  void run();
  void work(const Inbox& inbox);
  void carry_out(Task& task);
  void fail(const std::exception_ptr& failure);
  void announce_cooling();
  void notify_observer();
  void end_run() noexcept;
  void restart();
  [[nodiscard]] bool has_just_finished();
  /// Returns whether one of them has finished the attempt, which drops those after it.
  [[nodiscard]] bool apply(const std::vector<Command>& commands, bool is_paused);
  /// Counts the generator's alarms and the complications that have shown.
  [[nodiscard]] std::size_t alarms_so_far() const;
  void slow_down_if_needed();
  void tick(double speed);
  [[nodiscard]] bool are_fields_due() const;
  void publish(bool is_paused, bool with_fields);

  std::unique_ptr<Backend> backend_;
  std::unique_ptr<Simulation> simulation_;
  Simulation::Checkpoint start_;
  RunObserver* observer_;

  // Only the engine's thread uses these.
  Snapshot next_;
  Clock::time_point fields_at_, live_at_;
  Tick fields_tick_ = 0;
  Clock::time_point paced_at_ = Clock::now();
  Tick paced_ticks_ = 0;
  bool is_finished_ = false;
  bool was_running_ = false;
  std::size_t alarms_ = alarms_so_far();

  std::atomic<Clock::time_point> due_ = Clock::now();  ///< When the next tick is due.
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  Inbox inbox_;
  std::shared_ptr<const Snapshot> snapshot_;
  std::vector<std::string> refusals_;

  std::thread thread_;
};

}  // namespace ablate
