#pragma once

#include "engine/physics/problem.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// Where a ray first meets the liver, or the block.
[[nodiscard]] std::optional<Vec3> pick_subject(const Anatomy& anatomy, const Ray& ray);
/// The same, or the skin of a patient who has one.
[[nodiscard]] std::optional<Vec3> pick_entry(const Anatomy& anatomy, const Ray& ray);

/// The middle of the ray's way through the first tumour; else where it meets the cut within the
/// subject; else the middle of its way through the subject.
[[nodiscard]] std::optional<Vec3> pick_target(const Problem& problem,
                                              const std::optional<Plane>& cut, const Ray& ray);

/// The t at which `line` comes nearest to `ray`; none if it is seen end on.
[[nodiscard]] std::optional<double> nearest_along(const Ray& line, const Ray& ray);

/// On a block or a mesh that is drawn solid behind the cut.
[[nodiscard]] std::optional<Vec3> pick_seen(const Anatomy& anatomy, const std::optional<Plane>& cut,
                                            const Ray& ray);

}  // namespace ablate::gpu
