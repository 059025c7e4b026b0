#pragma once

#include "engine/devices/probe.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// A probe or an array of them, and how it runs, with a cheap estimate of its lesion in living
/// liver: a spheroid.
struct Tool {
  Tool(ProbeModel probe_model, const Protocol& protocol, LawSet laws);
  [[nodiscard]] double volume_ml() const;

  ProbeModel model;
  Setting setting;
  std::vector<glm::dvec2> array_mm;  ///< As in `Protocol`.
  bool is_no_touch = false;          ///< Its needles must stay out of the tumour.
  double across_mm = 0;              ///< The spheroid's semi-axes, across and along the needle.
  double along_mm = 0;
};

/// A tool with its lesion centred on a point.
struct Placement {
  const Tool* tool = nullptr;
  Vec3 middle_mm{};
  Vec3 axis{};
  std::vector<glm::dvec2> array_mm;  ///< If it is not empty, it replaces the tool's.

  /// Returns the point's approximate depth inside the estimated lesion; negative outside.
  [[nodiscard]] double depth_mm(const Vec3& point_mm) const;
  /// Returns the probe in this position, with any tines deployed.
  [[nodiscard]] Probe probe() const;
  /// Returns a placement for each probe of an array, or else this one.
  [[nodiscard]] std::vector<Placement> needles() const;
};

/// Returns the tools of the allowed models that the planner ranks first, smallest first.
/// Throws `InputError` if none can treat without touching the tumour, and that is asked for.
[[nodiscard]] std::vector<Tool> tools_from(const ProbeModels& allowed, LawSet laws,
                                           bool is_no_touch = false);

}  // namespace ablate
