#pragma once

#include "engine/anatomy/anatomy.hpp"

/// The trunk that these patients share, as level sets. Its cavity has the same
/// cross-section at every height, so that the organs can slide in it as the patient breathes.
namespace ablate::v1::torso {

inline constexpr Box extent{{-185, -155, -180}, {185, 135, 150}};

[[nodiscard]] double cavity(const Vec3& point);
/// Returns the level of the space below the two domes of the diaphragm.
[[nodiscard]] double abdomen(const Vec3& point);

/// Adds skin, fat, muscle, the fat that fills the cavity, the ribs and the spine.
void add_wall(Anatomy& anatomy, const Tissues& tissues, double fat_mm);

}  // namespace ablate::v1::torso
