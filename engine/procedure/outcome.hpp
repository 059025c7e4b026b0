#pragma once

#include <map>

#include "engine/assess/debrief.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {

/// What a run has come to.
struct Outcome {
  Status status;
  std::shared_ptr<const FieldSet> fields;
  double peak_c = 0;
  double energy_error = 0;
  std::map<std::string, double> tissue_ml;
  std::vector<Reading> sensors;
  Extent lesion;
  Extent ice;
  Debrief debrief;
  double theta = 0;    ///< As it was used.
  int heat_steps = 1;  ///< In a tick.
  /// Why a result may not be what was asked for.
  std::vector<std::string> warnings;
};

[[nodiscard]] Debrief debrief(const Status& status, const FieldSet& fields);
[[nodiscard]] Outcome assess(const Simulation& simulation);

/// How long a run took.
struct Timing {
  double setup_s = 0;
  double wall_s = 0;
  std::vector<float> tick_ms;

  /// The tick time that this share of the ticks did not exceed.
  [[nodiscard]] double tick_quantile_ms(double share) const;
};

/// Ticks as fast as possible until `end` or a `finish`, then settles the stress. Tells `report` the
/// share done.
[[nodiscard]] Timing run_to(Simulation& simulation, Tick end,
                            const std::function<void(double)>& report = {});

}  // namespace ablate
