#pragma once

#include "engine/needle/instruments.hpp"

// How the body constrains a needle that is moved by hand.

namespace ablate {

/// Returns the probe with its entry moved to where its line meets a patient's skin; without a
/// patient it is unchanged. Throws `InputError` if the line misses.
[[nodiscard]] Probe entering_at_skin(Probe probe, const Anatomy& anatomy);

/// Whether two probes would share a place in the tissue. Thin tines slip past each other. In
/// scenario format 1 insulated shafts may cross, since its scripts often share an entry.
[[nodiscard]] bool collides(const Probe& one, const Probe& other, const Scenario& scenario);

/// Moves the needle along its axis for one tick. Bone stops it.
void slide(Instrument& needle, const Problem& problem);

/// Turns the needle about its entry. The deeper it is, the less it can turn away from the track
/// that it has cut. Throws `InputError` if bone is in the way.
void pivot(Instrument& needle, const Problem& problem, const Vec3& direction);

/// Updates whether the needle moves with the organs, which slide past the still body wall. A needle
/// that is pushed by hand from the wall into the organs meets them at their current breathing
/// position, and moves with them from then on.
void follow_breath(Instrument& needle, const Anatomy& anatomy, const Motion& motion);

}  // namespace ablate
