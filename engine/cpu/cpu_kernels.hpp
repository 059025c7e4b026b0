#pragma once

#include <functional>

#include "engine/cpu/host_storage.hpp"

namespace ablate::cpu {

/// Splits the indices below `count` into ranges, and calls `body(begin, end)` on each in parallel.
/// A range of up to `grain_size` indices is not split further. A thread gets the same range each
/// time, which keeps its data in its cache. Subnormal numbers count as zero during the calls, as on
/// a GPU.
void for_each_range(std::size_t count, std::size_t grain_size,
                    const std::function<void(std::size_t, std::size_t)>& body);

/// Returns scalars[over] / scalars[under], or 0 unless the divisor exceeds `smallest_divisor`.
[[nodiscard]] inline float ratio(const float* scalars, Slot over, Slot under) {
  return scalars[under] > smallest_divisor ? scalars[over] / scalars[under] : 0;
}

// The kernels in sliced_kernels.cpp process one node per SIMD lane.
void run(const kernel::Multiply& k, float* scalars);
void run(const kernel::Dot& k, float* scalars);
void run(const kernel::Combine& k, float* scalars);
void run(const kernel::KeepLowest& k, float* scalars);
void run(const kernel::HeatStep& k, float* scalars);
void run(const kernel::Resistivity& k, float* scalars);
void run(const kernel::GreatestNearby& k, float* scalars);
void run(const kernel::Conductances& k, float* scalars);
void run(const kernel::JouleHeat& k, float* scalars);

// The kernels in row_kernels.cpp process one node at a time.
void run(const kernel::Contacts& k, const float* scalars);
void run(const kernel::HeatTangent& k, const float* scalars);
void run(const kernel::HeatCorrect& k, const float* scalars);
void run(const kernel::MultiplyVectors& k, const float* scalars);
void run(const kernel::Shrink& k, const float* scalars);
void run(const kernel::StressUpdate& k, const float* scalars);
void run(const kernel::StressTangent& k, const float* scalars);
void run(const kernel::Forces& k, const float* scalars);

}  // namespace ablate::cpu
