#pragma once

#include "engine/needle/instruments.hpp"

// What the body does to a needle that a hand moves.

namespace ablate {

/// With its entry where its line meets the skin, if there is any. Throws `InputError` if it misses.
[[nodiscard]] Probe entering_at_skin(Probe probe, const Anatomy& anatomy);

/// One tick along its axis. Bone stops it.
void slide(Instrument& needle, const Problem& problem);

/// Turns it about its entry. The deeper it lies, the less the tissue lets it leave the way that it
/// has cut. Throws `InputError` if bone is in the way.
void pivot(Instrument& needle, const Problem& problem, const Vec3& direction);

/// The wall is still and the organs slide past it. So a needle that goes by hand from one into the
/// other meets them where the breath has them, and from then on it rides with them.
void follow_breath(Instrument& needle, const Anatomy& anatomy, const Motion& motion);

}  // namespace ablate
