#pragma once

#include <numbers>

#include "engine/base/stopwatch.hpp"
#include "gpu/scene/camera.hpp"

namespace ablate::app {

/// A camera's smooth move to another pose, so that the viewer keeps their bearings.
class CameraGlide {
 public:
  CameraGlide(const gpu::Camera& from, const gpu::Camera& to) : from_(from), to_(to), last_(from) {}

  /// Moves the camera on. Returns false once it has arrived, or someone else has moved it.
  bool advance(gpu::Camera& camera) {
    constexpr double duration_s = 0.9;
    if (camera != last_) return false;
    const double share = glm::smoothstep(0.0, duration_s, since_start_.seconds());
    const double turn = std::remainder(to_.azimuth - from_.azimuth, 2 * std::numbers::pi);
    camera = last_ = {glm::mix(from_.target_mm, to_.target_mm, share), from_.azimuth + share * turn,
                      std::lerp(from_.elevation, to_.elevation, share),
                      from_.radius_mm * std::pow(to_.radius_mm / from_.radius_mm, share),
                      std::lerp(from_.roll, to_.roll, share)};
    return share < 1;
  }

 private:
  gpu::Camera from_, to_, last_;
  Stopwatch since_start_;
};

}  // namespace ablate::app
