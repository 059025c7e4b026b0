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

/// Told, on the engine's thread, of all that happens in each run from a start or a reset.
class RunObserver {
 public:
  RunObserver() = default;
  virtual ~RunObserver() = default;
  RunObserver(const RunObserver&) = delete;
  RunObserver& operator=(const RunObserver&) = delete;

  /// At the start, and after every tick and command.
  virtual void follow(const Simulation& simulation) = 0;
  /// The procedure has been finished, though the run may go on. The simulation must stay the same.
  virtual void finish(Simulation& simulation) = 0;
  /// The run is over, so its simulation may be changed.
  virtual void end(Simulation& simulation) = 0;
  /// The same for a run that has failed.
  virtual void abandon() = 0;
  [[nodiscard]] virtual std::string problem() = 0;
};

/// Runs a simulation on a thread of its own, 25 ticks to the second.
class Engine final : public Runner {
 public:
  /// The simulation must use that back end, and a observer must outlive the engine. A reset goes
  /// back to `start`; a simulation that has left it begins paused. A scripted case pauses at its
  /// end.
  Engine(std::unique_ptr<Backend> backend, std::unique_ptr<Simulation> simulation,
         std::optional<Simulation::Checkpoint> start = {}, RunObserver* observer = nullptr);
  ~Engine() override;

  void send(Command command) override;
  void set_paused(bool paused) override;
  void set_speed(double speed) override;
  void reset(bool as_exam) override;
  /// Has the engine's thread do that, after the commands that were sent before. It is given null if
  /// the run has failed. If it throws, so does the future, and the run has failed.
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

  /// From other threads to the engine's.
  struct Inbox {
    std::vector<Command> commands;
    std::vector<Task> tasks;
    double speed = 1;
    bool is_paused = false;
    bool wants_reset = false;
    bool wants_exam = false;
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
  void notify_observer();
  void end_run() noexcept;
  void restart(bool as_exam);
  [[nodiscard]] bool has_just_finished();
  void tick(double speed);
  void publish(bool is_paused, bool with_fields);

  std::unique_ptr<Backend> backend_;
  std::unique_ptr<Simulation> simulation_;
  Simulation::Checkpoint start_;
  RunObserver* observer_;

  // The engine thread's own.
  Snapshot next_;
  Clock::time_point fields_at_;
  Clock::time_point paced_at_ = Clock::now();
  Tick paced_ticks_ = 0;
  int times_finished_ = simulation_->attempt().times_finished;

  std::atomic<Clock::time_point> due_ = Clock::now();  ///< Of the next tick.
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  Inbox inbox_;
  std::shared_ptr<const Snapshot> snapshot_;
  std::vector<std::string> refusals_;

  std::thread thread_;
};

}  // namespace ablate
