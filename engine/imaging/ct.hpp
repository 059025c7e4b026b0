#pragma once

#include "engine/imaging/ct_planes.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// Computes the slices of one scan, in any plane. It takes some tens of milliseconds to set up, and
/// any thread may then use it.
class CtSeries {
 public:
  static constexpr double thickness_mm = 2.5;

  explicit CtSeries(CtScan scan);
  ~CtSeries();
  CtSeries(const CtSeries&) = delete;
  CtSeries& operator=(const CtSeries&) = delete;

  [[nodiscard]] const CtScan& scan() const { return scan_; }
  [[nodiscard]] const Anatomy& anatomy() const { return scan_.scenario->problem.anatomy; }
  /// The phase that it shows, which for a patient's own planning CT is judged from its values.
  [[nodiscard]] ContrastPhase phase() const;
  /// Whether its contrast is laid over a patient's own CT.
  [[nodiscard]] bool is_contrast_simulated() const;
  /// Returns the distance between its slices in that direction.
  [[nodiscard]] double spacing_mm(const Vec3& normal) const;

  /// Returns a slice or a volume in Hounsfield units, with `unscanned_hu` beyond a quick check.
  [[nodiscard]] Voxels<float> slice(const VoxelGrid& grid) const;
  /// Returns the whole scan, on the grid of the patient's own CT or else at about 1 mm.
  [[nodiscard]] CtImage volume() const;
  /// Returns where the tissue that the scan shows at a point lies in the planning CT.
  [[nodiscard]] Vec3 rest_position(const Vec3& point_mm) const;

 private:
  struct Parts;

  CtScan scan_;
  std::unique_ptr<const Parts> parts_;
};

using SharedSeries = std::shared_ptr<const CtSeries>;

/// The range of values that the greys cover.
struct CtWindow {
  float level_hu = 0;
  float width_hu = 1;

  [[nodiscard]] float grey(float hu) const {
    return glm::clamp(0.5F + (hu - level_hu) / width_hu, 0.0F, 1.0F);
  }
  bool operator==(const CtWindow&) const = default;
};

inline constexpr CtWindow soft_tissue_window{50, 360};
inline constexpr std::array<std::pair<const char*, CtWindow>, 4> ct_windows{
    {{"Soft tissue", soft_tissue_window},
     {"Liver", {80, 170}},
     {"Lung", {-600, 1500}},
     {"Bone", {400, 1800}}}};

}  // namespace ablate
