#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/procedure/scenario.hpp"
#include "gpu/scene/anatomy_parts.hpp"
#include "gpu/scene/cut.hpp"

namespace ablate::gpu {

/// Turns a moment of a case and a way of looking at it into a frame. It keeps what it can from one
/// frame to the next.
class Scene {
 public:
  /// What the latest frame shows, in words and numbers.
  struct Findings {
    ColourScale scale;
    Extent lesion;
    Extent ice;
    std::vector<double> coverage;  ///< Of each tumour.
  };

  explicit Scene(SharedScenario scenario);

  /// From the side of the probe, with the whole subject in sight.
  [[nodiscard]] View first_view(const Status& status) const;
  /// The middle of the probe's working part; without one, of whatever is of interest.
  [[nodiscard]] Vec3 focus_mm(const View& view, const Status& status) const;
  [[nodiscard]] std::optional<Plane> plane(const View& view, const Status& status) const;

  [[nodiscard]] Frame compose(const View& view, const Status& status,
                              const std::shared_ptr<const Fields>& fields, const glm::ivec2& size);
  [[nodiscard]] const Findings& findings() const { return findings_; }

 private:
  void follow(const std::shared_ptr<const Fields>& fields, Field field, const Status& status);
  void add_parts(Frame& frame, PartKind kind, Style style, const Material& material);
  void add_lesion(Frame& frame, bool has_cut);

  SharedScenario scenario_;
  std::vector<AnatomyPart> parts_;
  std::vector<Tumour> tumours_;

  std::shared_ptr<const Fields> fields_;
  std::vector<std::vector<MeshPoint>> tumour_places_;
  Field field_ = Field::temperature;
  ShownField shown_;
  LesionParts lesion_;
  Deformation deformation_;
  std::optional<Cut> cut_;
  Findings findings_;
};

}  // namespace ablate::gpu
