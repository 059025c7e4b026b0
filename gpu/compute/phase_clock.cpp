#include "gpu/compute/phase_clock.hpp"

#include <algorithm>

namespace ablate::gpu {
namespace {

constexpr std::uint32_t max_stamps = 16;

/// Returns the index of each program that begins a phase, and last of all the count of programs.
std::vector<std::size_t> phase_starts(Programs programs) {
  std::vector<std::size_t> starts;
  for (std::size_t index = 0; index < programs.size() && starts.size() + 1 < max_stamps; ++index) {
    if (index == 0 || programs[index]->phase() != programs[index - 1]->phase())
      starts.push_back(index);
  }
  starts.push_back(programs.size());
  return starts;
}

}  // namespace

PhaseClock::PhaseClock(const Device& device)
    : seconds_per_count_(1e-9 * device.limits().timestampPeriod),
      mask_(device.physics_queue().timestamp_mask()),
      queries_(device.logical(), {{}, vk::QueryType::eTimestamp, max_stamps}) {}

void PhaseClock::record(const vk::raii::CommandBuffer& list, Programs programs,
                        std::size_t index) const {
  if (index == 0) list.resetQueryPool(*queries_, 0, max_stamps);
  const std::vector<std::size_t> starts = phase_starts(programs);
  const auto found = std::ranges::find(starts, index);
  if (found == starts.end()) return;
  list.writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *queries_,
                      static_cast<std::uint32_t>(found - starts.begin()));
}

void PhaseClock::collect(Programs programs, PhaseSeconds& seconds) const {
  const std::vector<std::size_t> starts = phase_starts(programs);
  const auto count = static_cast<std::uint32_t>(starts.size());
  const auto [result, times] = queries_.getResults<std::uint64_t>(
      0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
      vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
  for (std::uint32_t at = 0; at + 1 < count; ++at) {
    seconds.at(static_cast<std::size_t>(programs[starts[at]]->phase())) +=
        seconds_per_count_ * static_cast<double>((times[at + 1] - times[at]) & mask_);
  }
}

}  // namespace ablate::gpu
