#pragma once

#include "engine/physics/backend.hpp"
#include "gpu/core/device.hpp"

namespace ablate::gpu {

/// Times the phases of a sequence of programs, by the device's timestamps.
class PhaseClock {
 public:
  explicit PhaseClock(const Device& device);

  /// Records the timestamp that is due before `programs[index]`, if its phase is a new one. An
  /// index past the last program ends the last phase.
  void record(const vk::raii::CommandBuffer& list, Programs programs, std::size_t index) const;
  /// Adds the time of each phase, once the programs have run.
  void collect(Programs programs, PhaseSeconds& seconds) const;

 private:
  double seconds_per_count_;
  std::uint64_t mask_;  ///< The clock wraps round within these bits.
  vk::raii::QueryPool queries_;
};

}  // namespace ablate::gpu
