#pragma once

#include <cmath>
#include <map>
#include <string>

#include "engine/physics/backend.hpp"

/// Problems with closed-form answers, solved by the production solvers. docs/verification.md gives
/// each problem; `./dev verify` and the tests run them.
namespace ablate::proof {

/// Relative errors in the L2 norm, by quantity, and the seconds that solving took.
using Errors = std::map<std::string, double>;

/// How many cubes a side, and how far each node is moved at random, as a share of one.
struct Resolution {
  int cells = 8;
  double jitter = 0;
};

/// With Crank-Nicolson steps short enough not to count, unless `solver` gives other keys of
/// `[solver]`: then in ticks of 40 ms.
[[nodiscard]] Errors pennes_mode(Backend& backend, Resolution resolution,
                                 const std::string& solver = "");

/// Against much shorter steps on the same mesh, with the conductivity and capacity varying or not.
[[nodiscard]] Errors time_steps(Backend& backend, double theta, double step_s, bool is_varying);

[[nodiscard]] Errors two_layer_bar(Backend& backend, Resolution resolution);

/// In a mesh that follows the electrode, or else in one that it cuts through as probes do.
[[nodiscard]] Errors spherical_electrode(Backend& backend, Resolution resolution, bool is_fitted);

[[nodiscard]] Errors hot_sphere(Backend& backend, Resolution resolution);

/// With each of its three branches made of so many tubes.
[[nodiscard]] Errors fork_flow(int pieces);

/// Between the errors at a resolution and at twice it.
[[nodiscard]] inline double observed_order(double coarse, double fine) {
  return std::log2(coarse / fine);
}

}  // namespace ablate::proof
