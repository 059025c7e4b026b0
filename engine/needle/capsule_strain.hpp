#pragma once

#include "engine/needle/instrument.hpp"

namespace ablate {

/// Updates, for one tick, how hard a flexible needle pulls at the liver's capsule, which may tear.
/// `pushed_mm` is how far it has gone in during that tick.
void strain_capsule(Instrument& needle, const Motion& motion, double pushed_mm);

}  // namespace ablate
