#include "engine/access/tumour_site.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/access/clear_path.hpp"
#include "engine/access/neighbours.hpp"
#include "engine/assess/pointing.hpp"
#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr int candidates = 100000;
constexpr int max_paths = 40;  ///< How many places are searched for a path.
/// If no place is all that its site asks for, one that is off by up to this will do.
constexpr double tolerance_mm = 6;
constexpr double apart_mm = 25;
/// A larger tumour bulges against all round it, and needs no path.
constexpr double largest_fitted_mm = 40;

/// Returns how far a gap lies outside a range.
double outside_mm(double gap_mm, double low_mm, double high_mm = infinity) {
  return std::max({low_mm - gap_mm, gap_mm - high_mm, 0.0});
}

/// Returns the gap to the capsule that a site has.
Range depth_of(TumourSite site) {
  switch (site) {
    case TumourSite::capsule:
      return {1, 5};
    case TumourSite::dome:
    case TumourSite::bowel:
      return {-1, 6};
    case TumourSite::hilum:
    case TumourSite::segment:
      return {.min = 2};
    case TumourSite::central:
    case TumourSite::vein:
    case TumourSite::lobe:
    case TumourSite::anywhere:
      break;
  }
  return {.min = 8};
}

/// Returns by how many millimetres the neighbours miss what the site asks of them.
double shortfall_mm(TumourSite site, const Neighbours& gaps) {
  constexpr double beyond_heat_mm = 13;
  const auto in_reach = [](double gap_mm) { return outside_mm(gap_mm, beyond_heat_mm); };
  const double crowding_mm =
      outside_mm(gaps.vessel_mm, 5) + in_reach(std::min(gaps.duct_mm, gaps.other_organ_mm));
  switch (site) {
    case TumourSite::central:
    case TumourSite::capsule:
    case TumourSite::lobe:
      return crowding_mm + in_reach(std::min(gaps.bowel_mm, gaps.diaphragm_mm));
    case TumourSite::vein:
      return outside_mm(gaps.large_vein_mm, 2, 4) + in_reach(gaps.organ_mm());
    case TumourSite::dome:
      return crowding_mm + outside_mm(gaps.diaphragm_mm, 3, 8) + in_reach(gaps.bowel_mm);
    case TumourSite::bowel:
      return crowding_mm + outside_mm(gaps.bowel_mm, 0, 3) + in_reach(gaps.diaphragm_mm);
    case TumourSite::hilum:
      return outside_mm(gaps.duct_mm, -0.5, 1);
    case TumourSite::segment:
    case TumourSite::anywhere:
      break;
  }
  return outside_mm(gaps.vessel_mm, 0) + outside_mm(gaps.organ_mm(), 2);
}

/// Whether nobody could dispute its segment, which no earlier tumour lies in.
bool has_own_segment(const Anatomy& anatomy, const Vec3& centre_mm,
                     std::span<const Nodule> earlier) {
  constexpr double from_border_mm = 11;
  const std::string own = whole_segment_at(anatomy, centre_mm);
  for (int side = 0; side < 6; ++side) {
    Vec3 beside_mm = centre_mm;
    beside_mm[side / 2] += side % 2 == 0 ? from_border_mm : -from_border_mm;
    if (whole_segment_at(anatomy, beside_mm) != own) return false;
  }
  return std::ranges::none_of(earlier, [&](const Nodule& other) {
    return whole_segment_at(anatomy, other.centre_mm) == own;
  });
}

std::optional<Vec3> draw_candidate(const Anatomy& anatomy, TumourSite site, double radius_mm,
                                   std::span<const Nodule> earlier, Random& random) {
  constexpr double lobe_overlap = 0.7;
  if (site == TumourSite::lobe) {
    return glm::round(earlier.back().centre_mm + lobe_overlap *
                                                     (radius_mm + earlier.back().diameter_mm / 2) *
                                                     glm::normalize(random.jitter(1)));
  }
  const Vec3 centre_mm = glm::round(random.within(anatomy.organ->bounds()));
  const auto is_near = [&](const Nodule& other) {
    return glm::distance(other.centre_mm, centre_mm) < radius_mm + other.diameter_mm / 2 + apart_mm;
  };
  if (std::ranges::any_of(earlier, is_near) || !anatomy.organ->contains(centre_mm) ||
      (site == TumourSite::segment && !has_own_segment(anatomy, centre_mm, earlier)))
    return std::nullopt;
  return centre_mm;
}

}  // namespace

Vec3 draw_centre_mm(const Problem& problem, TumourSite site, double diameter_mm,
                    std::span<const Nodule> earlier, Random& random) {
  const bool is_large = diameter_mm > largest_fitted_mm;
  const double radius_mm = std::min(diameter_mm, largest_fitted_mm) / 2;
  const Range depth = depth_of(site);
  const bool needs_path = site != TumourSite::hilum && site != TumourSite::segment && !is_large;
  std::optional<Vec3> reachable_mm;
  int paths = 0;
  const auto will_do = [&](const Vec3& centre_mm) {
    if (!needs_path) return true;
    const std::optional<ClearPath> path = find_clear_path(problem, centre_mm, radius_mm);
    if (path && !reachable_mm) reachable_mm = centre_mm;
    ++paths;
    // This site is for scanning, which is awkward down at the table.
    const bool is_awkward = site == TumourSite::anywhere && path &&
                            glm::dot(path->axis(), problem.anatomy.body.down) < 0.15;
    return path && path->is_well_seen() && !is_awkward;
  };

  std::vector<std::pair<double, Vec3>> second_best;
  for (int each = 0; each < candidates && paths < max_paths; ++each) {
    const std::optional<Vec3> centre_mm =
        draw_candidate(problem.anatomy, site, radius_mm, earlier, random);
    if (!centre_mm) continue;
    double off_mm =
        outside_mm(problem.anatomy.organ->level(*centre_mm) - radius_mm, depth.min, depth.max);
    if (off_mm > tolerance_mm) continue;
    if (!is_large) off_mm += shortfall_mm(site, Neighbours(problem, *centre_mm, radius_mm));
    if (off_mm == 0 && will_do(*centre_mm)) return *centre_mm;
    if (off_mm > 0 && off_mm <= tolerance_mm) second_best.emplace_back(off_mm, *centre_mm);
  }
  std::ranges::stable_sort(second_best, {}, [](const auto& each) { return each.first; });
  for (const auto& [off_mm, centre_mm] : second_best) {
    if (paths >= max_paths) break;
    if (will_do(centre_mm)) return centre_mm;
  }
  if (reachable_mm) return *reachable_mm;
  throw InputError(
      fmt::format("this liver has no \"{}\" site for a tumour of {:.0f} mm; make it smaller, or "
                  "take another patient",
                  enum_name(site), diameter_mm));
}

}  // namespace ablate
