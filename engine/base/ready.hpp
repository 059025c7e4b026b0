#pragma once

#include <future>

namespace ablate {

/// Returns at once whether a valid future has its result.
template <class Future>
[[nodiscard]] bool has_finished(const Future& job) {
  return job.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

}  // namespace ablate
