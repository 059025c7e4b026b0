#pragma once

#include <future>

#include "engine/imaging/echo_volumes.hpp"
#include "engine/procedure/status.hpp"

namespace ablate::gpu {

/// Maps between pixels and positions in the beam's plane, in mm.
struct FanLayout {
  /// Chooses the largest fan that fits in `size` pixels, with room round it for the scanner's text.
  FanLayout(const glm::dvec2& size, double depth_mm);

  [[nodiscard]] glm::dvec2 pixel_of(const glm::dvec2& position_mm) const {
    return (position_mm - corner_mm) / pixel_mm;
  }
  [[nodiscard]] glm::dvec2 place_of(const glm::dvec2& pixel) const {
    return corner_mm + pixel_mm * pixel;
  }

  double pixel_mm;
  glm::dvec2 corner_mm;
};

/// Everything needed to render one ultrasound picture.
struct EchoScene {
  Beam beam;
  UltrasoundSettings setting;
  Motion motion;
  double time_s = 0;
  SharedVolume anatomy, flow, live;
  std::vector<Rod> metal;  ///< In table coordinates; each rod points towards its tip.
  std::vector<Complications::Bleed> bleeds;
  bool is_coarse = false;
  bool is_clamped = false;
};

/// Builds the ultrasound scenes of a case with a body, and caches their volumes between scenes.
class EchoSceneBuilder {
 public:
  explicit EchoSceneBuilder(const SharedScenario& scenario);

  /// Builds the scene for one moment. After an injection the anatomy is voxelised again in the
  /// background, and the old volume is used meanwhile, unless `should_wait` is true.
  [[nodiscard]] EchoScene scene(const Status& status, const FieldSet& fields,
                                const UltrasoundSettings& settings, bool should_wait = false);

 private:
  Body body_;
  SharedScenario voxelised_scenario_;
  std::future<EchoVolume> pending_;  ///< The anatomy that is being voxelised.
  SharedVolume anatomy_, flow_, live_;
  LiveVolume live_maker_;
  double live_at_s_ = 0;
};

}  // namespace ablate::gpu
