#include "engine/assess/margin_call.hpp"

#include <algorithm>

#include "engine/fields/kill.hpp"

namespace ablate {
namespace {

/// A point may lie this far beyond the margin that is asked for, and still mean the tumour.
constexpr double beyond_margin_mm = 5;
/// A point stands for the part of the tumour's surface that is within this of its nearest point.
constexpr double patch_mm = 4;

/// Returns the least margin of the part of a tumour that a point means, if it means one.
std::optional<double> margin_near(const Tumour& tumour, const MarginGauge& gauge,
                                  const Vec3& point_mm, double reach_mm) {
  if (tumour.surface_mm.empty()) return std::nullopt;
  const auto distance_mm = [&](const Vec3& each) { return glm::distance(each, point_mm); };
  const Vec3 nearest_mm = std::ranges::min(tumour.surface_mm, {}, distance_mm);
  const bool is_inside =
      distance_mm(tumour.centre_mm) < glm::distance(nearest_mm, tumour.centre_mm);
  if (!is_inside && distance_mm(nearest_mm) > reach_mm) return std::nullopt;
  double least_mm = is_inside ? gauge.margin_mm(point_mm) : infinity;
  for (const Vec3& each : tumour.surface_mm) {
    if (glm::distance(each, nearest_mm) < patch_mm)
      least_mm = std::min(least_mm, gauge.margin_mm(each));
  }
  return std::max(least_mm, -2 * tumour.radius_mm());
}

}  // namespace

Logbook::MarginCall judge_margin_call(const Problem& problem, const FieldSet& fields,
                                      double asked_mm, const std::optional<Vec3>& short_at_mm) {
  const std::vector<float> level = lesion_level(fields);
  const MarginGauge gauge(problem, fields, level, contour(*fields.mesh, level));
  Logbook::MarginCall call{.says_short = short_at_mm.has_value()};
  std::vector<TumourResult> results;
  for (const Tumour& tumour : find_tumours(problem.anatomy, problem.tissues)) {
    results.push_back(gauge.judge(tumour));
    if (!short_at_mm) continue;
    const Vec3 rest_mm = fields.stress ? fields.stress->rest_position(*short_at_mm) : *short_at_mm;
    if (const auto there_mm = margin_near(tumour, gauge, rest_mm, asked_mm + beyond_margin_mm))
      call.there_mm = std::min(*there_mm, call.there_mm.value_or(infinity));
  }
  if (results.empty()) return call;
  const TumourResult worst = std::ranges::min(results, {}, [&](const TumourResult& each) {
    return std::pair(each.coverage == 0, each.scored_margin_mm());
  });
  call.least_mm = worst.scored_margin_mm();
  call.side = worst.weakest_mm - worst.centre_mm;
  call.is_right = call.says_short
                      ? call.there_mm.value_or(infinity) < asked_mm
                      : worst.coverage >= complete_coverage && call.least_mm >= asked_mm;
  return call;
}

}  // namespace ablate
