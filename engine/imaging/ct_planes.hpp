#pragma once

#include <string>

#include "engine/anatomy/anatomy.hpp"

// The geometry of CT slices. A plane's axes are the unit vectors to a slice's right, down it and
// through it.
namespace ablate {

enum class CtPlane : std::uint8_t { axial, coronal, sagittal };

constexpr const char* title_of(CtPlane plane) {
  return std::array{"Axial", "Coronal", "Sagittal"}.at(static_cast<std::size_t>(plane));
}

/// Follows the radiological convention: the patient's right (or front) is on the image's left, and
/// the front (or head) is at its top.
[[nodiscard]] glm::dmat3 ct_axes(CtPlane plane);

/// Returns the axes of the plane with that normal, turned as little as possible from the standard
/// plane that is nearest to it.
[[nodiscard]] glm::dmat3 oblique_axes(const Vec3& normal);

/// Returns two planes that contain a direction, at right angles to each other, and then the plane
/// across it. The first is the nearest to axial.
[[nodiscard]] std::array<glm::dmat3, 3> needle_axes(const Vec3& direction);

/// Returns the letter of the patient's side that a direction points to: R, L, A, P, S or I.
[[nodiscard]] char side_letter(const Vec3& direction);

[[nodiscard]] Box scanned_box(const Anatomy& anatomy);

/// Returns the pixel grid of a slice through that point. `coarseness` multiplies the size of its
/// pixels.
[[nodiscard]] VoxelGrid ct_grid(const Anatomy& anatomy, const glm::dmat3& axes,
                                const Vec3& through_mm, double coarseness = 1);

}  // namespace ablate
