#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "engine/devices/probe.hpp"
#include "engine/fields/sampling.hpp"
#include "gpu/render/frame.hpp"
#include "gpu/scene/camera.hpp"

namespace ablate::gpu {

struct Plane {
  Vec3 origin_mm{};
  Vec3 normal{0, 1, 0};

  [[nodiscard]] double height(const Vec3& point_mm) const {
    return glm::dot(point_mm - origin_mm, normal);
  }
  /// Returns the point where the ray meets the plane, or nullopt if it misses.
  [[nodiscard]] std::optional<Vec3> intersect(const Ray& ray) const {
    const double t = -height(ray.origin) / glm::dot(ray.direction, normal);
    return t > 0 && t < infinity ? std::optional(ray.at(t)) : std::nullopt;
  }
  bool operator==(const Plane&) const = default;
};

struct CutChoice {
  enum class Kind : std::uint8_t { along_probe, axial, coronal, sagittal, none };

  Kind kind = Kind::along_probe;
  Vec3 facing{0, 1, 0};  ///< For `along_probe`: the preferred direction of the normal.
  double turn_deg = 0;   ///< Rotation from `facing` about the probe's axis.
  double offset_mm = 0;

  bool operator==(const CutChoice&) const = default;
};

enum class ViewMode : std::uint8_t {
  practice,
  exam,     ///< Only what the clinic would show: the skin, and what is on it.
  debrief,  ///< The margin, painted on the tumours.
};

enum class MeshStyle : std::uint8_t { glass, faces, edged, wireframe, nodes };

/// View settings for a block or an imported mesh. Values are in the legend's unit.
struct BenchView {
  MeshStyle style = MeshStyle::glass;
  std::vector<double> iso_levels;
  std::optional<double> low, high;        ///< Colour range; if unset, it follows the field.
  std::shared_ptr<const FieldSet> other;  ///< If set, this run's field is subtracted.
  std::optional<Rod> line;
  std::optional<Vec3> picked_mm;

  bool operator==(const BenchView&) const = default;
};
/// How the user has chosen to look at the case.
struct View {
  Camera camera;
  const Field* field = &field::temperature;
  CutChoice cut;
  double exaggeration = 1;  ///< Factor on the drawn displacement.
  std::size_t probe = 0;    ///< Index of the probe in hand.
  bool shows_liver = true;
  bool shows_vessels = true;
  bool shows_lesion = true;
  bool shows_wall = true;  ///< Ribs and skin.
  bool shows_neighbours = true;
  bool shows_aim = false;  ///< The distance to the target, and the electrode on the ultrasound.
  bool shows_shells = true;
  bool shows_plan = true;
  bool shows_segments = false;
  bool shows_landmarks = false;  ///< What a hand feels through the skin, which an exam allows too.
  bool shows_hazards = false;    ///< Only the organs near a tumour are drawn, and boldly.
  ViewMode mode = ViewMode::practice;
  /// The line of a needle that is being aimed. Its ends are equal if only the entry is chosen.
  std::optional<Rod> guide;
  std::shared_ptr<const std::vector<Draw>> plan;  ///< Null unless a plan is shown.
  std::vector<Rod> planned_needles;               ///< The same plan, from each entry to its tip.
  BenchView bench;

  /// A close-up leaves out what would only veil it: ribs, skin, the ultrasound's plane, far organs.
  [[nodiscard]] bool is_close_up() const {
    constexpr double close_up_mm = 70;
    return camera.radius_mm <= close_up_mm;
  }
  [[nodiscard]] bool draws_wall() const {
    return shows_wall && mode == ViewMode::practice && !is_close_up();
  }
  bool operator==(const View&) const = default;
};

}  // namespace ablate::gpu
