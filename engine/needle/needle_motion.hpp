#pragma once

#include "engine/needle/instrument.hpp"
#include "engine/scenario/scenario.hpp"

// How the body constrains a needle that is moved by hand.

namespace ablate {

/// Returns the probe with its entry moved to where its line meets a patient's skin; without a
/// patient it is unchanged. Throws `InputError` if the line misses.
[[nodiscard]] Probe entering_at_skin(Probe probe, const Anatomy& anatomy);

/// Whether two probes would share a place in the tissue. Thin tines slip past each other. In
/// scenario format 1 insulated shafts may cross, since its scripts often share an entry.
[[nodiscard]] bool collides(const Probe& one, const Probe& other, const Scenario& scenario);

/// Moves the needle along itself by that much, whatever is in its way.
void move_along(Instrument& needle, const Problem& problem, double by_mm);

/// Moves the needle along itself for one tick. Bone stops it or, at a slant, turns a flexible one.
void slide(Instrument& needle, const Problem& problem, const Motion& motion);

/// Turns the hub about the entry. A rigid needle can turn the less from its track the deeper it is,
/// and a flexible one bends. Throws `InputError`, and may have changed the needle, if the shaft
/// would meet bone or lie flat.
void pivot(Instrument& needle, const Problem& problem, const Motion& motion, const Vec3& direction);
/// Does the same if it can be done, and otherwise only marks the needle as bound.
bool try_lever(Instrument& needle, const Problem& problem, const Motion& motion,
               const Vec3& direction);

/// Updates whether the needle moves with the organs, which slide past the still body wall. A needle
/// that is pushed by hand from the wall into the organs meets them at their current breathing
/// position, and moves with them from then on.
void follow_breath(Instrument& needle, const Anatomy& anatomy, const Motion& motion);

}  // namespace ablate
