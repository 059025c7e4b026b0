#include "engine/replay/recheck.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/base/ready.hpp"
#include "engine/platform/process.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate {

Recheck::Recheck(SharedRecording recording, SharedScenario scenario,
                 std::unique_ptr<Backend> backend)
    : recording_(std::move(recording)),
      result_(std::async(std::launch::async, [this, scenario = std::move(scenario),
                                              backend = std::move(backend)] {
        lower_thread_priority();  // Keeps the viewer responsive.
        try {
          return check(scenario, *backend);
        } catch (const std::exception& error) {
          return Verdict{fmt::format("It cannot be computed again here: {}.", error.what()), true};
        }
      })) {}

Recheck::Verdict Recheck::check(const SharedScenario& scenario, Backend& backend) {
  const Outcome outcome = simulate_again(*recording_, scenario, backend, [&](Tick now) {
    if (is_cancelled_) throw Cancelled();
    reached_ = now;
  });
  const std::string difference = disagreement(*recording_, outcome, backend);
  if (!difference.empty()) return {difference, true};
  const std::string results = results_text(outcome.lesion, outcome.debrief);
  if (!recording_->results) {
    return {fmt::format("The recording was interrupted. Up to there: {}.", results)};
  }
  return {
      fmt::format("Computed again on {}, and the results agree: {}.", backend.device(), results)};
}

Recheck::Verdict Recheck::verdict() const {
  if (has_finished(result_)) return result_.get();
  return {fmt::format("Checking its results on this machine: {} %",
                      100 * reached_ / (recording_->end() + 1))};
}

}  // namespace ablate
