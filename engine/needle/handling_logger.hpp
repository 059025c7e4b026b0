#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/needle/instruments.hpp"

namespace ablate {

/// Writes into the logbook what the needles do to the patient.
class HandlingLogger {
 public:
  /// `beam` is that of a live ultrasound picture, if there is one.
  HandlingLogger(Logbook& log, const Problem& problem, double now_s,
                 const std::optional<Beam>& beam, const Vec3& breath_mm)
      : log_(log), problem_(problem), now_s_(now_s), beam_(beam), breath_mm_(breath_mm) {}

  /// A probe that is there at once.
  void appear(const Instrument& held);
  /// One that has been pushed, pulled, steered or opened.
  void follow(const Instrument& before, const Instrument& after);

 private:
  void slide(const Instrument& held, double by_mm, bool is_by_hand);
  void cut(const Vec3& from_mm, const Vec3& to_mm);
  void note(Incident::Kind kind, TissueId tissue, const Vec3& at_mm);
  void lay_track(const Probe& probe);

  Logbook& log_;
  const Problem& problem_;
  double now_s_;
  std::optional<Beam> beam_;
  Vec3 breath_mm_;
};

/// Whether a puncture at that point of the region would bleed.
[[nodiscard]] bool is_large_vessel(const Problem& problem, const Region& region,
                                   const Vec3& point_mm);

}  // namespace ablate
