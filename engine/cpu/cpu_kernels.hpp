#pragma once

#include <functional>

#include "engine/cpu/host_storage.hpp"

namespace ablate::cpu {

/// Calls `body(begin, end)` on shares of the indices below `count`, none smaller than `least`. A
/// thread gets the same share each time, which keeps its data in its cache. Numbers too small to be
/// normal count as zero meanwhile, as on a GPU.
void for_each_share(std::size_t count, std::size_t least,
                    const std::function<void(std::size_t, std::size_t)>& body);

/// As `kernel::Combine` defines it.
[[nodiscard]] inline float ratio(const float* scalars, Slot over, Slot under) {
  return scalars[under] > smallest_divisor ? scalars[over] / scalars[under] : 0;
}

// sliced_kernels.cpp: many nodes to a vector.
void run(const kernel::Multiply& k, float* scalars);
void run(const kernel::Dot& k, float* scalars);
void run(const kernel::Combine& k, float* scalars);
void run(const kernel::KeepLowest& k, float* scalars);
void run(const kernel::HeatStep& k, float* scalars);
void run(const kernel::Resistivity& k, float* scalars);
void run(const kernel::GreatestNearby& k, float* scalars);
void run(const kernel::Conductances& k, float* scalars);
void run(const kernel::JouleHeat& k, float* scalars);

// row_kernels.cpp: one node at a time.
void run(const kernel::Contacts& k, const float* scalars);
void run(const kernel::HeatTangent& k, const float* scalars);
void run(const kernel::HeatCorrect& k, const float* scalars);
void run(const kernel::MultiplyVectors& k, const float* scalars);
void run(const kernel::Shrink& k, const float* scalars);
void run(const kernel::StressUpdate& k, const float* scalars);
void run(const kernel::StressTangent& k, const float* scalars);
void run(const kernel::Forces& k, const float* scalars);

}  // namespace ablate::cpu
