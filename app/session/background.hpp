#pragma once

#include <atomic>
#include <future>

#include "engine/base/error.hpp"
#include "engine/base/progress.hpp"
#include "engine/base/ready.hpp"
#include "engine/platform/process.hpp"

namespace ablate::app {

/// Slow work that yields to the simulation and the window. Destroying it cancels the work.
template <class Result>
class Background {
 public:
  explicit Background(std::function<Result(const ProgressFraction&)> work)
      : result_(std::async(std::launch::async, [this, work = std::move(work)] {
          lower_thread_priority();
          return work([this](double fraction) {
            if (is_cancelled_) throw Cancelled();
            fraction_ = fraction;
          });
        })) {}
  ~Background() { is_cancelled_ = true; }
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;

  [[nodiscard]] int percent() const { return static_cast<int>(100 * fraction_); }
  [[nodiscard]] bool is_ready() const { return has_finished(result_); }
  /// Call once, when it is ready. Rethrows what the work threw.
  [[nodiscard]] Result take() { return result_.get(); }

 private:
  std::atomic<bool> is_cancelled_ = false;
  std::atomic<double> fraction_ = 0;
  std::future<Result> result_;  ///< Last, so that the thread ends before what it uses is destroyed.
};

}  // namespace ablate::app
