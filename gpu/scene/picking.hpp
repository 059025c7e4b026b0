#pragma once

#include "engine/physics/problem.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// Returns the point where the ray first meets the liver, or the block.
[[nodiscard]] std::optional<Vec3> pick_subject(const Anatomy& anatomy, const Ray& ray);
/// Returns the point where the ray meets a patient's skin. Without a body, acts as `pick_subject`.
[[nodiscard]] std::optional<Vec3> pick_entry(const Anatomy& anatomy, const Ray& ray);

/// Returns the midpoint of the ray's path through the first tumour it hits; else the point where it
/// meets the cut within the subject; else the midpoint of its path through the subject.
[[nodiscard]] std::optional<Vec3> pick_target(const Problem& problem,
                                              const std::optional<Plane>& cut, const Ray& ray);

/// Returns the parameter t at which `line` comes nearest to `ray`, or nullopt if they are nearly
/// parallel.
[[nodiscard]] std::optional<double> nearest_along(const Ray& line, const Ray& ray);

/// Returns the visible point that the ray hits on a block or mesh drawn solid behind the cut.
[[nodiscard]] std::optional<Vec3> pick_visible(const Anatomy& anatomy,
                                               const std::optional<Plane>& cut, const Ray& ray);

}  // namespace ablate::gpu
