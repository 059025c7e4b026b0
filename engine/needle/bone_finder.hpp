#pragma once

#include "engine/needle/instrument.hpp"

namespace ablate {

/// Finds bone along a needle whose points are in the frame of `caught`. The ribs lift for a needle
/// that is placed by hand, but not for one that a script aims at the patient at rest.
class BoneFinder {
 public:
  static constexpr double step_mm = 0.25;
  struct Contact {
    double distance_mm = 0;
    Vec3 outward{};  ///< The bone's normal there, or zero if it has none.
  };

  BoneFinder(const Problem& problem, const Instrument& needle, const Motion& motion,
             const Motion& caught);

  /// Returns where one of the probe's needles would enter bone within that advance, if anywhere.
  [[nodiscard]] std::optional<Contact> ahead(const Probe& probe, double reach_mm) const;
  /// Returns the number of points, a millimetre apart, at which the shaft lies in bone.
  [[nodiscard]] int count_along(const Probe& probe) const;

 private:
  [[nodiscard]] Vec3 at_rest(const Vec3& point_mm) const;
  [[nodiscard]] bool is_bone(const Vec3& point_mm) const;

  const Anatomy& anatomy_;
  TissueId bone_;
  Motion caught_;
  Stretch ribs_;
};

}  // namespace ablate
