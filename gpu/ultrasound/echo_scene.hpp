#pragma once

#include <future>

#include "engine/imaging/doppler.hpp"
#include "engine/procedure/status.hpp"

namespace ablate::gpu {

/// Maps between pixels and positions in the beam's plane, in mm.
struct FanLayout {
  /// Fits the whole window into `size` pixels, with room beside it for the depth scale.
  FanLayout(const glm::dvec2& size, const ImageWindow& window);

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
  SharedVolume anatomy, flow, live, bubbles;
  struct Metal {
    Rod rod;  ///< In table coordinates. It points towards the tip.
    bool has_tip = true;
  };
  std::vector<Metal> metal;
  std::vector<Complications::Bleed> bleeds;
  bool is_coarse = false;
  glm::vec4 pulse{1};  ///< See `pulse_factors`.
  Vec3 bubble_weights{};
  std::optional<Vec3> boiling_mm;
};

/// Builds the ultrasound scenes of a case with a body, and caches their volumes between scenes.
class EchoSceneBuilder {
 public:
  explicit EchoSceneBuilder(const SharedScenario& scenario);

  /// Builds the scene for one moment. After an injection the anatomy is voxelised again in the
  /// background, as are the microbubbles when first needed. The old volume is used meanwhile,
  /// unless `should_wait` is true.
  [[nodiscard]] EchoScene scene(const Status& status, const FieldSet& fields,
                                const UltrasoundSettings& settings, bool should_wait = false);

  [[nodiscard]] const EchoVolume& flow() const { return *flow_; }
  /// Whether a volume is being made, so that the same moment will soon look different.
  [[nodiscard]] bool is_voxelising() const {
    return pending_anatomy_.valid() || pending_bubbles_.valid();
  }

 private:
  void update_volumes(const Status& status, bool needs_bubbles, bool should_wait);

  Body body_;
  SharedScenario voxelised_scenario_;
  std::future<EchoVolume> pending_anatomy_, pending_bubbles_;
  bool has_begun_bubbles_ = false;
  SharedVolume anatomy_, flow_, live_, bubbles_;
  LiveVolume live_maker_;
  double live_at_s_ = 0;
};

}  // namespace ablate::gpu
