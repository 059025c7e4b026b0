#pragma once

#include <vector>

#include "engine/devices/needle_path.hpp"
#include "engine/devices/probe_model.hpp"

namespace ablate {

/// A probe and its pose. All the geometry that it returns is in `Frame`.
template <class Frame>
struct BasicProbe {
  ProbeModel model;
  BasicNeedlePath<Frame> path;
  double roll_deg = 0;
  double deployed = 0;  ///< How far its tines are out, from 0 to 1.

  /// Returns a probe at `tip_mm` that points away from `entry_mm`, with its tines in. Throws
  /// `InputError` if the two points give no direction.
  [[nodiscard]] static BasicProbe aimed(const ProbeModel& model, const Vec3& entry_mm,
                                        const Vec3& tip_mm, double roll_deg = 0);

  [[nodiscard]] const Vec3& tip_mm() const { return path.tip.mm; }
  [[nodiscard]] const Vec3& entry_mm() const { return path.entry.mm; }
  [[nodiscard]] const Vec3& axis() const { return path.axis; }
  [[nodiscard]] double depth_mm() const { return path.depth_mm(); }
  /// Returns the centre of the ablation zone that the probe makes.
  [[nodiscard]] FramePoint<Frame> zone_centre() const {
    return path.behind_tip(model.tip_beyond_middle_mm());
  }

  /// Returns the same probe on another path, which may be in the other frame.
  template <class Other>
  [[nodiscard]] BasicProbe<Other> along(const BasicNeedlePath<Other>& other) const {
    return {model, other, roll_deg, deployed};
  }
  [[nodiscard]] BasicProbe advanced(double by_mm) const { return along(path.advanced(by_mm)); }
  /// Returns a straight probe at the same depth, on the line from its hub through its entry.
  [[nodiscard]] BasicProbe straightened() const;
  [[nodiscard]] bool has_tines_out() const { return model.tines > 0 && deployed > 0; }
  /// Returns whether all the active metal is in the box.
  [[nodiscard]] bool is_within(const Box& box) const;

  /// Returns the uninsulated end of each needle.
  [[nodiscard]] std::vector<Rod> needle_tips() const;
  /// Returns each tine as a chain of rods, from the tip outward.
  [[nodiscard]] std::vector<std::vector<Rod>> tines() const;
  /// Returns the metal that delivers the energy.
  [[nodiscard]] std::vector<Rod> active_rods() const;
  /// Returns each whole needle as a chain of rods, from the tip backward.
  [[nodiscard]] std::vector<std::vector<Rod>> shafts() const;
  /// Returns the whole needles and tines, as images show them.
  [[nodiscard]] std::vector<Rod> metal() const;

  /// Returns the radial unit vector at `turns` revolutions about the axis, plus the roll.
  [[nodiscard]] Vec3 outward(double turns) const;

  bool operator==(const BasicProbe&) const = default;

 private:
  /// Returns where each needle is, from the axis.
  [[nodiscard]] std::vector<Vec3> needle_offsets_mm() const;
};

extern template struct BasicProbe<RestFrame>;
extern template struct BasicProbe<TableFrame>;
using Probe = BasicProbe<RestFrame>;
using TableProbe = BasicProbe<TableFrame>;

/// A replay stores only the model's name; the rest of it comes from the case.
void describe(auto& visit, Probe& probe) {
  visit("model", probe.model.name);
  visit("path", probe.path);
  visit("roll_deg", probe.roll_deg, Range{-1e6, 1e6});
  visit("deployed", probe.deployed, fraction_range);
}

}  // namespace ablate
