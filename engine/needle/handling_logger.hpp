#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/needle/instruments.hpp"

namespace ablate {

/// Writes into the logbook what the needles do to the patient.
class HandlingLogger {
 public:
  /// `beam` is that of a live ultrasound picture, if there is one.
  HandlingLogger(Logbook& log, const Problem& problem, double now_s,
                 const std::optional<Beam>& beam, const Motion& motion)
      : log_(log), problem_(problem), now_s_(now_s), beam_(beam), motion_(motion) {}

  /// Logs a probe that has just been added.
  void appear(const Instrument& instrument);
  /// Logs a probe that has been advanced, withdrawn, steered or deployed.
  void follow(const Instrument& before, const Instrument& after);
  void note_tear(const Vec3& at_mm);

 private:
  void sweep(const Instrument& before, const Instrument& after);
  void cut_wall(const Instrument& instrument, const Vec3& point_mm);
  void slide(const Instrument& instrument, double by_mm, bool is_by_hand);
  void cut(const Instrument& instrument, const Vec3& from_mm, const Vec3& to_mm);
  void note(Injury injury, TissueId tissue, const Vec3& at_mm);
  void note_puncture(const Region& vessel, const Probe& probe, const Vec3& at_mm);
  void lay_track(const Probe& probe);

  Logbook& log_;
  const Problem& problem_;
  double now_s_;
  std::optional<Beam> beam_;
  Motion motion_;
};

/// Whether a puncture at that point of the region would bleed.
[[nodiscard]] bool is_large_vessel(const Problem& problem, const Region& region,
                                   const Vec3& point_mm);

}  // namespace ablate
