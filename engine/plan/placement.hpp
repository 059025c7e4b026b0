#pragma once

#include "engine/devices/probe.hpp"

namespace ablate {

/// A probe and how long it runs, with a cheap estimate of its lesion in living liver: a spheroid.
struct Tool {
  Tool(ProbeModel of_model, double for_s);

  [[nodiscard]] double volume_ml() const;

  ProbeModel model;
  double seconds;
  double across_mm = 0;  ///< Half axes.
  double along_mm = 0;
};

/// A tool with its lesion centred on a point.
struct Placement {
  const Tool* tool = nullptr;
  Vec3 middle_mm{};
  Vec3 axis{};

  /// About how far within the estimated lesion the point lies; negative outside.
  [[nodiscard]] double depth_mm(const Vec3& point_mm) const;
  /// With any tines out.
  [[nodiscard]] Probe probe() const;
};

/// Returns the tools of the allowed models that the planner ranks first, smallest first.
[[nodiscard]] std::vector<Tool> tools_from(const ProbeModels& allowed);

}  // namespace ablate
