#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/mesh/contour.hpp"
#include "engine/mesh/nearest_point.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// A tumour counts as destroyed at this coverage or more.
inline constexpr double complete_coverage = 0.999;

/// How far the treatment of one tumour has come.
struct TumourResult {
  double volume_ml = 0;
  Vec3 centre_mm{};
  double coverage = 0;
  /// It is nullopt while nothing at all is destroyed, and never below minus the tumour's width.
  std::optional<double> margin_mm;
  Vec3 weakest_mm{};  ///< The point of the tumour that has that margin.

  [[nodiscard]] double surviving_ml() const { return (1 - coverage) * volume_ml; }
  [[nodiscard]] double width_mm() const { return 2 * ball_radius_mm(volume_ml); }
  /// A tumour that no zone has come near counts as missed by its whole width.
  [[nodiscard]] double scored_margin_mm() const { return margin_mm.value_or(-width_mm()); }
};

void describe(auto& visit, TumourResult& tumour) {
  visit("volume_ml", tumour.volume_ml, Range{.min = 0});
  visit("centre_mm", tumour.centre_mm, Range{-1e6, 1e6});
  visit("coverage", tumour.coverage, Range{0, 1.001});
  visit("margin_mm", tumour.margin_mm);
  visit("weakest_mm", tumour.weakest_mm, Range{-1e6, 1e6});
}

/// Measures margins against one lesion. The liver's surface and vessel lumens do not count as
/// living liver.
class MarginGauge {
 public:
  /// The margin that is reported if no living liver is nearer than this.
  static constexpr double widest_mm = 50;

  /// `surface` is the contour of `level`, a `lesion_level`.
  MarginGauge(const Problem& problem, const FieldSet& fields, std::vector<float> level,
              const Contour& surface);

  /// Returns the distance from a destroyed point to living liver or, for a living point, minus its
  /// distance to the lesion.
  [[nodiscard]] double margin_mm(const Vec3& point_mm) const;
  [[nodiscard]] TumourResult judge(const Tumour& tumour) const;

  [[nodiscard]] bool is_destroyed(const Vec3& point_mm) const;

 private:
  SharedMesh mesh_;
  std::vector<Rod> metal_;
  std::vector<bool> is_fluid_;
  std::vector<float> level_;
  NearestPoint lesion_;
  NearestPoint living_liver_;
};

/// Returns the destroyed volume of liver tissue, without tumours.
[[nodiscard]] double liver_lost_ml(const Problem& problem, const TetMesh& mesh,
                                   std::span<const float> level);

}  // namespace ablate
