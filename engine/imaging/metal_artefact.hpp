#pragma once

#include <span>

#include "engine/devices/probe.hpp"

namespace ablate {

/// What needles do to the CT slices that they cross: streaks, and a dark shadow beyond the tip,
/// which shows that a slice holds the true tip. It imitates beam hardening and is not computed from
/// it.
class MetalArtefact {
 public:
  /// `normal` is that of the gantry's slices.
  MetalArtefact(std::span<const Probe> probes, const Vec3& normal);

  [[nodiscard]] double change_hu(const Vec3& point_mm) const;

 private:
  [[nodiscard]] double change_by(const Rod& needle, const Vec3& point_mm) const;

  std::vector<Rod> needles_;
  Vec3 normal_;
};

}  // namespace ablate
