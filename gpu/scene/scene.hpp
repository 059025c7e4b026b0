#pragma once

#include "gpu/scene/anatomy_parts.hpp"
#include "gpu/scene/cut.hpp"
#include "gpu/scene/margin_parts.hpp"
#include "gpu/scene/mesh_parts.hpp"
#include "gpu/scene/probe_parts.hpp"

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
    std::vector<TumourResult> tumours;
  };

  explicit Scene(SharedScenario scenario);

  /// From the side of the probe, with the whole subject in sight.
  [[nodiscard]] View first_view(const Status& status) const;
  /// The middle of the probe's working part; once it is out, where that was; and else the middle of
  /// whatever is of interest.
  [[nodiscard]] Vec3 focus_mm(const View& view, const Status& status) const;
  [[nodiscard]] std::optional<Plane> plane(const View& view, const Status& status) const;

  [[nodiscard]] Frame compose(const View& view, const Status& status,
                              const std::shared_ptr<const FieldSet>& fields,
                              const glm::ivec2& size);
  [[nodiscard]] const std::vector<Tumour>& tumours() const { return tumours_; }
  [[nodiscard]] const Findings& findings() const { return findings_; }

 private:
  /// All that is drawn but the field's colours on the cut, and the lesion.
  struct Backdrop {
    View view;
    glm::ivec2 size{0};
    Deformation deformation;
    std::optional<Plane> plane;
    std::vector<ProbeLook> probes;
    const TetMesh* mesh = nullptr;
    glm::dvec2 scale{};
    std::array<bool, 3> captions{};
    Motion motion;
    UltrasoundSettings ultrasound;
    Complications complications;

    bool operator==(const Backdrop&) const = default;
  };

  /// The probe in hand, or else the one that was last drawn in hand.
  [[nodiscard]] const ProbeStatus* followed_probe(const View& view, const Status& status) const;
  void follow(const std::shared_ptr<const FieldSet>& fields, const View& view,
              const Status& status);
  void add_parts(Frame& frame, PartKind kind, Style style, const Material& material);
  void add_lesion(Frame& frame, bool has_cut);
  void add_instruments(Frame& frame, const View& view, const Status& status,
                       Backdrop& backdrop) const;
  void add_margins(Frame& frame, const View& view);
  void add_bench(Frame& frame, const View& view, const std::optional<Plane>& cut);
  void add_surroundings(Frame& frame, const View& view, const Status& status);
  void add_organs(Frame& frame, const View& view, const Status& status,
                  const std::optional<Plane>& cut);

  SharedScenario scenario_;  ///< With the anatomy as it was last drawn.
  std::vector<AnatomyPart> parts_;
  std::vector<Tumour> tumours_;

  std::shared_ptr<const FieldSet> fields_;
  std::vector<TissueMesh> shells_;
  std::optional<MarginGauge> gauge_;
  const Field* field_ = nullptr;
  BenchView bench_;
  std::optional<MeshParts> mesh_parts_;
  ShownField shown_;
  LesionParts lesion_;
  double time_s_ = 0;
  double traced_s_ = 0;
  Deformation deformation_;
  std::optional<Cut> cut_;
  std::optional<ProbeStatus> last_held_;
  double last_held_s_ = 0;
  Backdrop backdrop_;
  Box live_mm_;  ///< Round what the latest frame drew besides.
  Findings findings_;
};

}  // namespace ablate::gpu
