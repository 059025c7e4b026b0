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

/// The number of cubes per side, and each node's random displacement as a fraction of a cube's
/// side.
struct Resolution {
  int cells = 8;
  double jitter = 0;
};

/// Solves the decay of one cosine mode of the Pennes equation. By default it takes Crank-Nicolson
/// steps short enough for their error to be negligible. If `solver` holds keys for `[solver]`, it
/// uses those, with ticks of 40 ms.
[[nodiscard]] Errors pennes_mode(Backend& backend, Resolution resolution,
                                 const std::string& solver = "");

/// Measures the time-stepping error against much shorter steps on the same mesh. If `is_varying`,
/// the conductivity and heat capacity depend on temperature.
[[nodiscard]] Errors time_steps(Backend& backend, double theta, double step_s, bool is_varying);

[[nodiscard]] Errors two_layer_bar(Backend& backend, Resolution resolution);

/// Solves the potential round a spherical electrode. If `is_fitted`, the mesh conforms to the
/// electrode; otherwise the electrode cuts through the cells, as probes do.
[[nodiscard]] Errors spherical_electrode(Backend& backend, Resolution resolution, bool is_fitted);

[[nodiscard]] Errors hot_sphere(Backend& backend, Resolution resolution);

/// Solves the flow in a forked vessel whose three branches each consist of `segments` tubes.
[[nodiscard]] Errors fork_flow(int segments);

/// Returns the order of convergence from the errors at one resolution and at twice that resolution.
[[nodiscard]] inline double observed_order(double coarse, double fine) {
  return std::log2(coarse / fine);
}

}  // namespace ablate::proof
