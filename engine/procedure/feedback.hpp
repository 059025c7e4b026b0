#pragma once

#include "engine/assess/margin.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// How near a trainee is to what a step asks for.
struct Feedback {
  double closeness = 0;  ///< From 0, which is far off, to 1, which is there.
  std::string text;
};

/// `results` are those of the `tumours` so far, and empty before a burn. In a blind exercise the
/// words give away no more than how near it is.
[[nodiscard]] Feedback read_gauge(Gauge gauge, const Status& status,
                                  std::span<const Tumour> tumours,
                                  std::span<const TumourResult> results);

}  // namespace ablate
