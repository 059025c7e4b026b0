#include "engine/needle/capsule_strain.hpp"

#include <algorithm>

namespace ablate {
namespace {

// Assumed. A pull of `tearing_mm` tears the capsule at once. Beyond `slicing_mm`, an advancing
// shaft slices it, and a sharp tip just beneath it scratches through.
constexpr double tearing_mm = 13;
constexpr double slicing_mm = 6;
constexpr double slicing_travel_mm = 6;
constexpr double shallow_tip_mm = 10;
constexpr double scratching_s = 2.5;
/// A hub that is held farther than this from the track tears the liver in the same time.
constexpr double tearing_lever_deg = 18;

}  // namespace

void strain_capsule(Instrument& needle, const Motion& motion, double pushed_mm) {
  needle.gripped_s = std::max(needle.gripped_s - tick_s, 0.0);
  needle.capsule_strain = 0;
  if (!needle.shaft || !needle.caught) return;
  const auto hole =
      needle.shaft->capsule_hole(needle.probe, *needle.caught, motion, needle.gripped_s > 0);
  if (!hole) return;
  const Probe& probe = needle.probe;
  const bool slices = pushed_mm > 0;
  const bool scratches = needle.shaft->last_went_in() && hole->beyond_mm < shallow_tip_mm &&
                         !probe.model.is_for_fluid() && !probe.has_tines_out();
  const double pulled = hole->pull_mm / (slices || scratches ? slicing_mm : tearing_mm);
  const Vec3 track = glm::normalize(probe.tip_mm() - probe.entry_mm());
  const double levered = glm::distance(needle.hand(), track) / glm::radians(tearing_lever_deg);
  needle.capsule_strain = std::max(pulled, levered);
  if (pulled > 1) needle.capsule_cut += std::max(pushed_mm, 0.0) / slicing_travel_mm;
  if ((pulled > 1 && scratches) || levered > 1) needle.capsule_cut += tick_s / scratching_s;
  if (!needle.tear_mm && (needle.capsule_cut >= 1 || hole->pull_mm > tearing_mm))
    needle.tear_mm = hole->at_mm;
}

}  // namespace ablate
