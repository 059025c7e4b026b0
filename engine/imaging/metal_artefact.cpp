#include "engine/imaging/metal_artefact.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/random.hpp"

namespace ablate {
namespace {

constexpr double half_slice_mm = 1.9;  ///< Includes the blur across slices.
constexpr double reach_mm = 70;
/// A ray that passes through this much metal makes the full artefact.
constexpr double saturating_mm = 18;

double bell(double x) {
  return std::abs(x) < 3 ? std::exp(-x * x) : 0;
}

}  // namespace

MetalArtefact::MetalArtefact(std::span<const Probe> probes, const Vec3& normal) : normal_(normal) {
  for (const Probe& probe : probes) {
    for (Rod needle : probe.needle_tips()) {
      // A bent needle streaks as its chord within the patient does.
      const Vec3 chord =
          probe.path.is_bent() ? glm::normalize(probe.tip_mm() - probe.entry_mm()) : probe.axis();
      needle.from = needle.to - probe.model.shaft_mm * chord;
      needles_.push_back(needle);
    }
  }
}

double MetalArtefact::change_by(const Rod& needle, const Vec3& point_mm) const {
  const Vec3 span_mm = needle.to - needle.from;
  const double tip_height_mm = glm::dot(needle.to - point_mm, normal_);
  const double rise_mm = glm::dot(span_mm, normal_) + 1e-9;
  // The part of the needle within this point's slice, as shares of the way back from the tip.
  const double half_mm = half_slice_mm + needle.radius;
  const auto [first, last] =
      std::minmax({(tip_height_mm - half_mm) / rise_mm, (tip_height_mm + half_mm) / rise_mm});
  if (first >= 1 || last <= 0) return 0;
  const auto in_slice = [&](const Vec3& step) { return lateral(step, normal_); };
  const Vec3 from_end_mm = in_slice(point_mm - needle.to + std::max(first, 0.0) * span_mm);
  const double distance_mm = glm::length(from_end_mm);
  if (distance_mm > reach_mm || distance_mm == 0) return 0;

  const double metal_mm =
      (std::min(last, 1.0) - std::max(first, 0.0)) * glm::length(in_slice(span_mm));
  const double strength =
      needle.radius / 0.75 * (0.3 + 0.7 * std::min(metal_mm / saturating_mm, 1.0));
  const double rays = smooth_noise(9.0 * from_end_mm / distance_mm, 3) *
                      (1 - distance_mm / reach_mm) / (1 + distance_mm / 14);
  if (metal_mm < 1e-3) return 55 * strength * rays;

  const double beyond_mm = glm::dot(from_end_mm, glm::normalize(in_slice(span_mm)));
  const double aside_mm =
      std::sqrt(std::max(distance_mm * distance_mm - beyond_mm * beyond_mm, 0.0));
  const double holds_tip =
      1 - glm::smoothstep(0.6 * half_slice_mm, half_mm, std::abs(tip_height_mm));
  const double shadow_hu =
      beyond_mm <= 0
          ? 0
          : (420 * holds_tip * std::exp(-beyond_mm / 4.5) + 45 * std::exp(-beyond_mm / 25)) *
                glm::smoothstep(1.0, 2.5, beyond_mm) * bell(aside_mm / (1.5 + 0.04 * beyond_mm));
  return strength * (55 * rays - shadow_hu);
}

double MetalArtefact::change_hu(const Vec3& point_mm) const {
  double sum_hu = 0;
  for (const Rod& needle : needles_) sum_hu += change_by(needle, point_mm);
  return sum_hu;
}

}  // namespace ablate
