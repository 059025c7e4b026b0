#pragma once

#include "engine/anatomy/scan.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {

/// Resamples the part of the image within `box` on an axis-aligned grid of at most `max_voxels`.
/// Restores a missing intercept, and tells from the values whether they are Hounsfield units.
[[nodiscard]] Scan scan_of(const RawImage& image, const Box& box, double max_voxels);

}  // namespace ablate
