#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/coupling/solvers.hpp"
#include "engine/needle/instruments.hpp"

namespace ablate {

/// Writes into the logbook what the energy does: the burns, the clamp, the tissue that is harmed
/// and the tracks that are sealed. It is a plain value.
class TreatmentLogger {
 public:
  void start(Logbook& log, std::size_t index, const Probe& probe, const Setting& setting,
             double now_s);
  /// Call it after each tick. It looks at the fields once a second.
  void follow(Logbook& log, const Solvers& solvers, const Instruments& instruments);
  /// Looks at the fields now.
  static void inspect_tissue(Logbook& log, const Solvers& solvers, bool is_sealing);

 private:
  /// For each probe that is burning, the index of that burn in the logbook.
  std::array<std::optional<std::size_t>, max_probes> open_burns_, open_track_burns_;
};

}  // namespace ablate
