#pragma once

#include <future>

#include "gpu/scene/anatomy_parts.hpp"
#include "gpu/scene/cut.hpp"
#include "gpu/scene/margin_parts.hpp"
#include "gpu/scene/mesh_parts.hpp"
#include "gpu/scene/probe_parts.hpp"
#include "gpu/scene/survey.hpp"

namespace ablate::gpu {

/// What a frame has besides the host's fields while time runs.
struct Running {
  SharedLiveFields live;  ///< May be null.
  /// Whether another frame will follow, so that surfaces and margins need not be waited for.
  bool may_lag = false;
};

/// Builds a frame from a case's state at one moment and a view. It caches what it can between
/// frames.
class Scene {
 public:
  /// A colour in the frame, and what it stands for.
  struct Swatch {
    std::string title;
    glm::vec3 colour{};

    bool operator==(const Swatch&) const = default;
  };

  /// A text to write at a point, in the table frame.
  struct Label {
    std::string text;
    Vec3 at_mm{};
  };

  /// What the latest frame shows, in words and numbers.
  struct Findings {
    std::vector<Swatch> swatches;
    std::vector<Label> labels;
    ColourScale scale;
    Extent lesion;
    std::vector<Zone> zones;
    Extent ice;
    std::vector<TumourResult> tumours;
    bool has_chances = false;  ///< The surely and the possibly destroyed are drawn.
  };

  explicit Scene(SharedScenario scenario);

  /// Returns the initial view: from the side of the probe, with the whole subject in sight.
  [[nodiscard]] View first_view(const Status& status) const;
  /// Returns the centre of the probe's active part, or its last position once the probe is removed.
  /// Without a probe, returns the position of the first source, the first tumour or the subject.
  [[nodiscard]] Vec3 focus_mm(const View& view, const Status& status) const;
  [[nodiscard]] std::optional<Plane> plane(const View& view, const Status& status) const;

  [[nodiscard]] Frame compose(const View& view, const Status& status,
                              const std::shared_ptr<const FieldSet>& fields, const glm::ivec2& size,
                              const Running& running = {});
  [[nodiscard]] const std::vector<Tumour>& tumours() const { return surveyor_.tumours(); }
  [[nodiscard]] const Findings& findings() const { return findings_; }

 private:
  /// Everything that determines a frame, except the lesion and the field's colours on the cut.
  /// While it is unchanged, only their pixels are redrawn.
  struct Backdrop {
    View view;
    glm::ivec2 size{0};
    Deformation deformation;
    std::optional<Plane> plane;
    std::vector<ProbeLook> probes;
    const Scenario* anatomy = nullptr;
    const TetMesh* mesh = nullptr;
    glm::dvec2 scale{};
    std::array<bool, 4> captions{};
    Motion motion;
    Handling handling = Handling::assisted;
    UltrasoundSettings ultrasound;
    Complications complications;
    std::vector<Swatch> swatches;

    bool operator==(const Backdrop&) const = default;
  };

  [[nodiscard]] static const ProbeStatus* probe_in_hand(const View& view, const Status& status);
  /// Returns the probe in hand, else the one last drawn in hand, else null.
  [[nodiscard]] const ProbeStatus* followed_probe(const View& view, const Status& status) const;
  /// Injected fluid changes the anatomy, whose surfaces are then traced in the background.
  void follow_anatomy(const SharedScenario& present, bool may_lag);
  void update_caches(const std::shared_ptr<const FieldSet>& fields, const View& view,
                     const Status& status, bool may_lag);
  void add_cut(Frame& frame, const View& view, const Status& status, const Plane& plane);
  void add_swatch(const std::string& title, const glm::vec3& colour);
  void add_parts(Frame& frame, PartKind kind, Style style, const Material& material);
  void add_part(Frame& frame, AnatomyPart& part, Style style, const Material& material);
  void add_lesion(Frame& frame, bool has_cut);
  void add_instruments(Frame& frame, const View& view, const Status& status,
                       Backdrop& backdrop) const;
  void add_margins(Frame& frame, const View& view);
  void add_bench(Frame& frame, const View& view, const std::optional<Plane>& cut);
  void add_outside(Frame& frame);
  void add_landmarks(Frame& frame, const View& view);
  void add_liver(Frame& frame, const View& view, const Status& status, bool has_cut);
  void add_neighbours(Frame& frame, const View& view, bool has_cut);
  void add_surroundings(Frame& frame, const View& view, const Status& status);
  void add_organs(Frame& frame, const View& view, const Status& status,
                  const std::optional<Plane>& cut);

  SharedScenario scenario_;  ///< Holds the anatomy as it was last drawn.
  std::vector<AnatomyPart> parts_;
  SharedScenario next_scenario_;
  std::future<std::vector<AnatomyPart>> next_parts_;
  /// These are made when they are first shown.
  std::optional<std::vector<AnatomyPart>> outside_, segments_, landmarks_;
  Surveyor surveyor_;

  std::shared_ptr<const FieldSet> fields_;
  std::vector<TissueMesh> shells_;
  const Field* field_ = nullptr;
  BenchView bench_;
  std::optional<MeshParts> mesh_parts_;
  ShownField shown_;
  Deformation asked_deformation_;
  Deformation deformation_;  ///< The same, untangled.
  std::optional<Cut> cut_;
  std::optional<ProbeStatus> last_held_;
  double last_held_s_ = 0;
  Backdrop backdrop_;
  Box dynamic_bounds_mm_;  ///< Bounds of the latest frame's non-backdrop parts.
  Findings findings_;
};

}  // namespace ablate::gpu
