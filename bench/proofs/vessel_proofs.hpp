#pragma once

#include "bench/proofs/proofs.hpp"

// Problems with known answers for the solvers of the vessel close-up. docs/verification.md gives
// each problem.

namespace ablate::proof {

/// Returns the greatest departure from Ghia's velocities on the two middle lines of the driven
/// cavity, over the lid's speed. Reynolds' number is 100 or 1000.
[[nodiscard]] Errors driven_cavity(int cells, int reynolds);

/// Returns the developed Nusselt number of a tube with a hot wall, and the relative error of its
/// pressure drop.
[[nodiscard]] Errors developed_tube(double fineness);

/// Returns the greatest error at the nodes of a steady flow towards a hot end, at that Peclet
/// number of a cell.
[[nodiscard]] Errors advected_layer(double peclet, bool upwinds);

/// Returns the greatest error in a bar of two layers whose border lies that share of the way
/// through a row of cells.
[[nodiscard]] Errors cut_bar(double share);

/// Returns the speed of a pressure front in an elastic tube, and that of Moens and Korteweg.
[[nodiscard]] Errors pulse_wave(double young_kpa);

/// Returns by how much the blood that enters a swelling tube differs from its gain in volume.
[[nodiscard]] Errors swelling_tube(int steps);

/// Returns the error of that many steps over a quarter of a beat in a rigid tube, against much
/// shorter steps.
[[nodiscard]] Errors pulsing_tube(int steps);

/// Returns the resolved film of 30 mm of a vessel, and that of the live model.
[[nodiscard]] Errors wall_film(double width_mm, double speed_m_s, double pulse_share);

}  // namespace ablate::proof
