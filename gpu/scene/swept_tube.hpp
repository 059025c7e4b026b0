#pragma once

#include <span>

#include "engine/anatomy/bands_shape.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// A circle on a tube.
struct Station {
  Vec3 at_mm{};
  double radius_mm = 0;
};

/// Appends the tube through those circles. A radius of 0 closes it, and two circles in one place
/// make a step.
void add_tube(Mesh& mesh, std::span<const Station> stations, std::uint32_t sides);

/// Appends a band, with round ends.
void add_band(Mesh& mesh, Band band, std::uint32_t sides);

/// Returns the surface of revolution whose profile has the distance along the axis in x, rising,
/// and the radius in y.
[[nodiscard]] Mesh turned(const Ray& axis, std::span<const glm::dvec2> profile_mm);

/// Returns a cable that leaves along that ray, and then sags towards `down`.
[[nodiscard]] Mesh cable(const Ray& outlet, const Vec3& down, double radius_mm);

}  // namespace ablate::gpu
