#pragma once

#include <future>

#include "engine/imaging/echo_volumes.hpp"
#include "engine/procedure/status.hpp"

namespace ablate::gpu {

/// Where a beam's picture lies among pixels.
struct FanLayout {
  /// The largest that fits, with room round it for the scanner's text.
  FanLayout(const glm::dvec2& size, double depth_mm);

  [[nodiscard]] glm::dvec2 pixel_of(const glm::dvec2& place_mm) const {
    return (place_mm - corner_mm) / pixel_mm;
  }
  [[nodiscard]] glm::dvec2 place_of(const glm::dvec2& pixel) const {
    return corner_mm + pixel_mm * pixel;
  }

  double pixel_mm;
  glm::dvec2 corner_mm;
};

/// All that makes one ultrasound picture.
struct EchoScene {
  Beam beam;
  UltrasoundSettings setting;
  Motion motion;
  double time_s = 0;
  SharedVolume anatomy, flow, live;
  std::vector<Rod> metal;  ///< On the table, each pointing towards its tip.
  std::vector<Complications::Bleed> bleeds;
  bool is_coarse = false;
  bool is_clamped = false;
};

/// Makes the scenes of a case with a body, and keeps their volumes from one to the next.
class EchoSceneBuilder {
 public:
  explicit EchoSceneBuilder(const SharedScenario& scenario);

  /// After an injection the anatomy is painted anew in the background, and the old one is shown
  /// meanwhile, unless `waits`.
  [[nodiscard]] EchoScene scene(const Status& status, const FieldSet& fields,
                                const UltrasoundSettings& held, bool waits = false);

 private:
  Body body_;
  SharedScenario painted_;
  std::future<EchoVolume> painting_;
  SharedVolume anatomy_, flow_, live_;
  LiveVolume live_maker_;
  double live_at_s_ = 0;
};

}  // namespace ablate::gpu
