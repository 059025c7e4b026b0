#pragma once

#include "engine/cpu/host_storage.hpp"
#include "engine/cpu/team.hpp"

namespace ablate::cpu {

/// What a kernel runs with. No result depends on how the team splits a loop.
struct Context {
  Team& team;
  float* scalars;

  /// Returns the ratio, or 0 unless its divisor exceeds `smallest_divisor`.
  [[nodiscard]] float operator[](const Ratio& ratio) const {
    return scalars[ratio.under] > smallest_divisor ? scalars[ratio.over] / scalars[ratio.under] : 0;
  }

  /// Calls `function(kernel, *this, begin, end)` on ranges that together hold the indices below
  /// `count`.
  template <class Kernel, class Function>
  void share(const Kernel& kernel, std::size_t count, std::size_t grain, Function function) const {
    team.for_each_range(count, grain, [&](std::size_t begin, std::size_t end) {
      function(kernel, *this, begin, end);
    });
  }
};

/// About as many slices of a matrix as take two microseconds.
inline constexpr std::size_t slice_grain = 24;

// vector_kernels.cpp
void run(const kernel::Dot& k, const Context& context);
void run(const kernel::Combine& k, const Context& context);
void run(const kernel::Advance& k, const Context& context);
void run(const kernel::KeepLowest& k, const Context& context);
void run(const kernel::Publish& k, const Context& context);

// heat_kernels.cpp
void run(const kernel::HeatStep& k, const Context& context);
void run(const kernel::HeatInflow& k, const Context& context);
void run(const kernel::CopyField& k, const Context& context);

// current_kernels.cpp
void run(const kernel::Multiply& k, const Context& context);
void run(const kernel::Resistivity& k, const Context& context);
void run(const kernel::GreatestNearby& k, const Context& context);
void run(const kernel::Conductances& k, const Context& context);
void run(const kernel::JouleHeat& k, const Context& context);

// stress_kernels.cpp
void run(const kernel::MultiplyVectors& k, const Context& context);
void run(const kernel::Shrink& k, const Context& context);
void run(const kernel::StressUpdate& k, const Context& context);
void run(const kernel::StressTangent& k, const Context& context);
void run(const kernel::Forces& k, const Context& context);

// row_kernels.cpp
void run(const kernel::Contacts& k, const Context& context);
void run(const kernel::HeatTangent& k, const Context& context);
void run(const kernel::HeatCorrect& k, const Context& context);

}  // namespace ablate::cpu
