#pragma once

#include "engine/devices/probe_model.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// A probe and where it lies, in the tissue at rest.
struct Probe {
  ProbeModel model;
  Vec3 tip_mm{};
  Vec3 entry_mm{};     ///< Some point on its line, where it went in.
  Vec3 axis{0, 0, 1};  ///< The way that it points.
  double roll_deg = 0;
  double deployed = 0;  ///< How far its tines are out, from 0 to 1.

  /// At `tip_mm`, pointing from `entry_mm`, with its tines in. Throws `InputError` if the two
  /// points give no direction.
  [[nodiscard]] static Probe aimed(const ProbeModel& model, const Vec3& entry_mm,
                                   const Vec3& tip_mm, double roll_deg = 0);
  [[nodiscard]] Probe advanced(double by_mm) const;

  [[nodiscard]] bool has_tines_out() const { return model.tines > 0 && deployed > 0; }
  /// Whether all of its active metal does.
  [[nodiscard]] bool lies_within(const Box& box) const;
  [[nodiscard]] double depth_mm() const { return glm::dot(tip_mm - entry_mm, axis); }

  /// The bare end of each needle, rounded at both ends.
  [[nodiscard]] std::vector<Rod> needle_tips() const;
  /// Each tine as a chain of rods, from the tip outward.
  [[nodiscard]] std::vector<std::vector<Rod>> tines() const;
  [[nodiscard]] std::vector<Rod> active_rods() const;
  /// Whole needles, and tines.
  [[nodiscard]] std::vector<Rod> metal() const;
  [[nodiscard]] Applicator applicator() const;

  bool operator==(const Probe&) const = default;

 private:
  /// At right angles to the axis, that share of a turn round it.
  [[nodiscard]] Vec3 outward(double turns) const;
};

}  // namespace ablate
