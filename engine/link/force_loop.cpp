#include "engine/link/force_loop.hpp"

#include <chrono>

#include "engine/platform/process.hpp"

namespace ablate {

ForceLoop::ForceLoop(ReadPose read_pose, Deliver deliver)
    : read_pose_(std::move(read_pose)),
      deliver_(std::move(deliver)),
      thread_([this](const std::stop_token& stop) { run(stop); }) {}

void ForceLoop::refresh(std::shared_ptr<const Surroundings> tissue) {
  const std::scoped_lock lock(mutex_);
  tissue_.swap(tissue);
}

void ForceLoop::run(const std::stop_token& stop) {
  using Clock = std::chrono::steady_clock;
  constexpr auto period =
      std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(period_s));
  raise_thread_priority();
  LocalForce force;
  // Steps that are missed are dropped, since a late force is of no use.
  for (auto due = Clock::now(); !stop.stop_requested();
       due = std::max(due + period, Clock::now())) {
    std::this_thread::sleep_until(due);
    std::unique_lock lock(mutex_);
    const std::shared_ptr<const Surroundings> tissue = tissue_;
    lock.unlock();
    const std::optional<Ray> pose = tissue && tissue->is_tracked ? read_pose_() : std::nullopt;
    const bool has_hand = tissue && (pose || !tissue->is_tracked);
    if (!has_hand) force = {};
    deliver_(has_hand ? force.step(*tissue, pose, period_s) : FeltForce());
  }
}

}  // namespace ablate
