#pragma once

#include "engine/anatomy/anatomy.hpp"

/// The trunk that every generated patient shares, as levels. Its cavity has the same section at
/// every height, so that the organs can slide in it as the patient breathes.
namespace ablate::torso {

inline constexpr Box extent{{-185, -155, -180}, {185, 135, 150}};
inline constexpr double diaphragm_mm = 3;

[[nodiscard]] double cavity(const Vec3& point);
/// Below the two domes of the diaphragm.
[[nodiscard]] double abdomen(const Vec3& point);

/// Skin, fat, muscle, the fat that fills the cavity, ribs and spine.
void add_wall(Anatomy& anatomy, const Tissues& tissues, double fat_mm);

}  // namespace ablate::torso
