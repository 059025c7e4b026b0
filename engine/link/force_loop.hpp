#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "engine/link/local_force.hpp"

namespace ablate {

/// Computes the force on the hand a thousand times a second, on a thread of its own.
class ForceLoop {
 public:
  static constexpr double period_s = 0.001;
  using ReadPose = std::function<std::optional<Ray>()>;
  using Deliver = std::function<void(const FeltForce&)>;

  /// Both are called on the loop's thread.
  ForceLoop(ReadPose read_pose, Deliver deliver);

  /// Null stands for no needle, and so no force. A tracked needle without a pose has none either.
  void refresh(std::shared_ptr<const Surroundings> tissue);

 private:
  void run(const std::stop_token& stop);

  ReadPose read_pose_;
  Deliver deliver_;
  std::mutex mutex_;
  std::shared_ptr<const Surroundings> tissue_;
  std::jthread thread_;
};

}  // namespace ablate
