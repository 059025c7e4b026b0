#pragma once

#include <functional>
#include <string>

namespace ablate {

struct Allowance {
  double processor_s = 10;
  double bytes = 1e9;
};

/// Returns what `work` returns, but does it in a child process. So a library that crashes, hangs or
/// eats memory on a damaged file costs only an `InputError`, and what it prints goes nowhere. The
/// work must not use parallel.hpp.
[[nodiscard]] std::string isolated(const Allowance& allowance,
                                   const std::function<std::string()>& work);

}  // namespace ablate
