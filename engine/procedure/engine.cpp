#include "engine/procedure/engine.hpp"

#include <utility>

#include "engine/base/assign.hpp"
#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/physics/schedule.hpp"
#include "engine/platform/memory.hpp"

namespace ablate {
namespace {

using namespace std::chrono_literals;

/// However fast the run goes, fields are published no more often than this.
constexpr auto live_fields_period = 30ms;
constexpr auto whole_fields_period = 100ms;
/// Ticks that a frame or a new mesh has delayed catch up, but no more than this many are owed.
constexpr auto longest_debt = 3s;

}  // namespace

Engine::Engine(std::unique_ptr<Backend> backend, std::unique_ptr<Simulation> simulation,
               std::optional<Simulation::Checkpoint> start, RunObserver* observer)
    : backend_(std::move(backend)),
      simulation_(std::move(simulation)),
      start_(start ? std::move(*start) : simulation_->save()),
      observer_(observer) {
  bound_idle_memory();
  inbox_.is_paused = simulation_->now() > 0 || simulation_->attempt().awaits_begin;
  if (simulation_->scenario()->problem.anatomy.is_bench()) backend_->start_profile();
  notify_observer();
  publish(inbox_.is_paused, true);
  thread_ = std::thread([this] { run(); });
}

Engine::~Engine() {
  post([](Inbox& inbox) { inbox.wants_quit = true; });
  thread_.join();
}

template <class Change>
void Engine::post(const Change& change) {
  const std::scoped_lock lock(mutex_);
  change(inbox_);
  inbox_.has_work = true;
  wake_.notify_one();
}

void Engine::send(Command command) {
  post([&](Inbox& inbox) { inbox.commands.push_back(std::move(command)); });
}

void Engine::set_paused(bool paused) {
  post([&](Inbox& inbox) { inbox.is_paused = paused; });
}

void Engine::set_speed(double speed) {
  post([&](Inbox& inbox) { inbox.speed = speed; });
}

double Engine::speed() const {
  const std::scoped_lock lock(mutex_);
  return inbox_.speed;
}

void Engine::reset() {
  post([&](Inbox& inbox) {
    inbox.commands.clear();
    inbox.wants_reset = true;
    inbox.is_paused = false;
  });
}

std::future<void> Engine::ask(std::function<void(Simulation*)> task) {
  std::future<void> done;
  post([&](Inbox& inbox) {
    done = inbox.tasks.emplace_back(Task{std::move(task)}).done.get_future();
  });
  return done;
}

std::shared_ptr<const Snapshot> Engine::snapshot() {
  const std::scoped_lock lock(mutex_);
  return snapshot_;
}

std::vector<std::string> Engine::take_refusals() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(refusals_, {});
}

Engine::Inbox Engine::wait_for_work() {
  std::unique_lock lock(mutex_);
  const auto has_work = [&] { return inbox_.has_work; };
  if (next_.is_paused) {
    wake_.wait(lock, has_work);
    due_ = paced_at_ = Clock::now();
    paced_ticks_ = 0;
  } else {
    wake_.wait_until(lock, due_.load(), has_work);
  }
  Inbox taken = std::move(inbox_);
  inbox_ = {.speed = taken.speed, .is_paused = taken.is_paused};
  return taken;
}

void Engine::run() {
  for (Inbox inbox = wait_for_work(); !inbox.wants_quit; inbox = wait_for_work()) {
    try {
      work(inbox);
    } catch (const std::exception&) {
      fail(std::current_exception());
    }
    for (Task& task : inbox.tasks) carry_out(task);
  }
  end_run();
}

void Engine::carry_out(Task& task) {
  try {
    task.work(next_.failure ? nullptr : simulation_.get());
    task.done.set_value();
  } catch (const std::exception&) {
    // It may have left the simulation half restored.
    if (!next_.failure) fail(std::current_exception());
    task.done.set_exception(std::current_exception());
  }
}

void Engine::fail(const std::exception_ptr& failure) {
  const std::scoped_lock lock(mutex_);
  next_ = *snapshot_;  // The last valid snapshot.
  next_.live.reset();
  next_.failure = failure;
  next_.is_paused = true;
  snapshot_ = std::make_shared<Snapshot>(next_);
}

void Engine::notify_observer() {
  if (observer_ == nullptr) return;
  observer_->follow(*simulation_);
  next_.recording_problem = observer_->problem();
}

void Engine::end_run() noexcept {
  if (observer_ == nullptr) return;
  try {
    const AttemptState& attempt = simulation_->attempt();
    if (!next_.failure && attempt.is_exam_running() && !attempt.awaits_begin) {
      simulation_->apply({action::Finish{.abandons = true}});
    }
    if (!next_.failure) return observer_->end(*simulation_);
  } catch (const std::exception&) {
    next_.failure = std::current_exception();  // What was recorded stays, without its results.
  }
  observer_->abandon();
}

void Engine::restart() {
  end_run();
  simulation_->restore(start_);
  if (simulation_->attempt().is_exam) simulation_->await_begin();
  is_finished_ = was_running_ = false;
  alarms_ = alarms_so_far();
  next_ = {};
  notify_observer();
  publish(false, true);
  due_ = Clock::now();
}

/// Also notifies the observer, so that the results are sealed even if the program then fails.
bool Engine::has_just_finished() {
  const bool is_finished = simulation_->attempt().finished_s.has_value();
  if (!assign_if_changed(is_finished_, is_finished) || !is_finished) return false;
  if (observer_ != nullptr) observer_->finish(*simulation_);
  return true;
}

/// The next snapshot takes it back.
void Engine::announce_cooling() {
  const std::scoped_lock lock(mutex_);
  auto made = std::make_shared<Snapshot>(*snapshot_);
  made->is_cooling = simulation_->scenario()->problem.is_calibrated();
  snapshot_ = std::move(made);
}

bool Engine::apply(const std::vector<Command>& commands, bool is_paused) {
  for (const Command& command : commands) {
    const AttemptState& attempt = simulation_->attempt();
    const bool finishes = std::holds_alternative<action::Finish>(command.action);
    if (finishes && attempt.finished_s) continue;
    try {
      if (attempt.awaits_begin) throw InputError("the exam has not begun; press Begin exam");
      if (attempt.is_closed())
        throw InputError("the exam is over, and this machine allows no practice");
      if (attempt.is_exam_running() && is_paused && !finishes &&
          command.author == Author::trainee) {
        throw InputError("the exam is paused; press P to go on");
      }
      if (finishes) announce_cooling();
      simulation_->apply(command);
    } catch (const InputError& error) {
      const std::scoped_lock lock(mutex_);
      refusals_.emplace_back(error.what());
    }
    notify_observer();
    if (has_just_finished()) return true;
  }
  return false;
}

std::size_t Engine::alarms_so_far() const {
  const Logbook& log = simulation_->bedside().log();
  const auto has_shown = [](const Complication& each) { return each.shown_s.has_value(); };
  return log.alarms.size() + std::ranges::count_if(log.care.complications, has_shown);
}

/// This is decided here, tick by tick, since seconds can pass between two looks of the window.
void Engine::slow_down_if_needed() {
  const Scenario& scenario = *simulation_->scenario();
  const bool is_running = simulation_->solvers().sources().is_any_running();
  const bool has_burn_ended = std::exchange(was_running_, is_running) && !is_running;
  const bool has_new_alarm = assign_if_changed(alarms_, alarms_so_far());
  const bool is_exercise = scenario.problem.anatomy.is_patient() || simulation_->attempt().is_exam;
  if (has_new_alarm || (has_burn_ended && is_exercise && !scenario.plays_itself())) {
    set_speed(1);
  }
}

void Engine::work(const Inbox& inbox) {
  if (inbox.wants_reset) restart();
  if (next_.failure) return;

  next_.speed = inbox.speed;
  const bool is_held = inbox.is_paused || simulation_->attempt().is_closed();
  notify_observer();
  bool has_ended = has_just_finished() || apply(inbox.commands, is_held);
  if (!has_ended && !is_held && late_s() >= 0) {
    tick(inbox.speed);
    notify_observer();
    const Scenario& scenario = *simulation_->scenario();
    has_ended = has_just_finished() || ((scenario.plays_itself() || scenario.is_experiment()) &&
                                        simulation_->now() == to_ticks(scenario.duration_s));
  }
  slow_down_if_needed();
  if (has_ended) set_paused(true);
  const bool is_paused = is_held || has_ended;
  publish(is_paused, is_paused || inbox.wants_reset || are_fields_due());

  const std::scoped_lock lock(mutex_);
  for (std::string& text : simulation_->take_refusals()) refusals_.push_back(std::move(text));
}

void Engine::tick(double speed) {
  const Stopwatch watch;
  const PhaseSeconds before = backend_->profile();
  const bool is_live_due = speed <= 1 || Clock::now() >= live_at_ + live_fields_period;
  if (SharedLiveFields live = simulation_->tick(is_live_due)) {
    next_.live = std::move(live);
    live_at_ = Clock::now();
  }
  next_.tick_ms += 0.04 * (watch.milliseconds() - next_.tick_ms);
  for (std::size_t phase = 0; phase < before.size(); ++phase) {
    next_.phase_ms.at(phase) += 0.04 * (1e3 * (backend_->profile().at(phase) - before.at(phase)) -
                                        next_.phase_ms.at(phase));
  }
  next_.theta = simulation_->solvers().heat().theta();
  next_.heat_steps = simulation_->solvers().heat().steps_per_tick();

  // By now the views have released the previous run's data.
  if (simulation_->now() == ticks_per_s) release_free_memory();

  const Clock::time_point now = Clock::now();
  const auto period = std::chrono::duration_cast<Clock::duration>(1s * tick_s / speed);
  // Fast-forward is a request, and runs up no debt beyond a frame or two.
  due_ = std::max(due_.load() + period, now - (speed > 1 ? Clock::duration(150ms) : longest_debt));

  ++paced_ticks_;
  if (now - paced_at_ < 1s) return;
  const std::chrono::duration<double> span = now - std::exchange(paced_at_, now);
  next_.pace = to_seconds(std::exchange(paced_ticks_, 0)) / span.count();
  next_.is_behind = next_.pace < 0.95 && late_s() > (speed > 1 ? 0 : 1);
}

bool Engine::are_fields_due() const {
  if (next_.fields->mesh != simulation_->solvers().host().grid->mesh) return true;
  return is_due(simulation_->now(), each_second) && simulation_->now() != fields_tick_ &&
         Clock::now() >= fields_at_ + whole_fields_period;
}

void Engine::publish(bool is_paused, bool with_fields) {
  const Solvers& solvers = simulation_->solvers();
  if (with_fields) {
    next_.fields = solvers.fields();
    next_.live.reset();
    fields_at_ = Clock::now();
    fields_tick_ = simulation_->now();
    if (!next_.trace || next_.trace->size() != simulation_->trace().size()) {
      next_.trace = std::make_shared<Trace>(simulation_->trace());
    }
  } else if (simulation_->instruments().is_any_moving() &&
             solvers.stress_field() != next_.fields->stress) {
    // The tissue must be seen to yield to a needle as it moves.
    auto pushed = std::make_shared<FieldSet>(*next_.fields);
    pushed->stress = solvers.stress_field();
    next_.fields = std::move(pushed);
  }
  next_.status = simulation_->status();
  next_.is_paused = is_paused;
  auto made = std::make_shared<Snapshot>(next_);
  const std::scoped_lock lock(mutex_);
  snapshot_ = std::move(made);
}

}  // namespace ablate
