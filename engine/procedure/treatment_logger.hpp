#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/coupling/solvers.hpp"

namespace ablate {

/// Writes into the logbook what heat and cold do: the burns, organs harmed and tracks sealed. A
/// plain value.
class TreatmentLogger {
 public:
  void start(Logbook& log, std::size_t index, const Probe& probe, const Setting& setting,
             double now_s);
  /// After each tick. It looks at the fields once a second.
  void follow(Logbook& log, const Generator& generator, const Solvers& solvers);

 private:
  std::array<std::optional<std::size_t>, max_probes> open_burns_;
};

}  // namespace ablate
