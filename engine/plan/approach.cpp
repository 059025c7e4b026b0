#include "engine/plan/approach.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ablate {
namespace {

/// Ribs lie about this far outside the cavity.
constexpr double rib_depth_mm = 7;
/// No intercostal space is wider than this.
constexpr double widest_space_mm = 45;

struct Line {
  double from_degrees;  ///< Round from the spine.
  const char* name;
};

constexpr std::array<Line, 7> lines{{{172, "in the midline"},
                                     {155, "parasternal line"},
                                     {128, "midclavicular line"},
                                     {102, "anterior axillary line"},
                                     {80, "mid-axillary line"},
                                     {55, "posterior axillary line"},
                                     {0, "scapular line"}}};

std::string ordinal(int number) {
  constexpr std::array endings{"th", "st", "nd", "rd"};
  return fmt::format("{}{}", number, endings.at(number < 4 ? std::max(number, 0) : 0));
}

Vec3 wall_crossing(const Body& body, const Rod& path) {
  const Ray inward{path.from, glm::normalize(path.to - path.from)};
  int depth_mm = 0;
  while (depth_mm < glm::distance(path.from, path.to) &&
         body.cavity->level(inward.at(depth_mm)) < -rib_depth_mm)
    ++depth_mm;
  return inward.at(depth_mm);
}

/// Returns the height of a rib's centre line above or below that point, or nullopt if it ends
/// first.
std::optional<double> height_of(const std::vector<Rod>& rib, const Vec3& point_mm) {
  constexpr double reach_mm = 14;
  constexpr Vec3 flat{1, 1, 0};
  std::pair<double, std::optional<double>> nearest{reach_mm, std::nullopt};
  for (const Rod& rod : rib) {
    for (int step = 0; step <= 8; ++step) {
      const Vec3 at = glm::mix(rod.from, rod.to, step / 8.0);
      nearest = std::min(nearest, {glm::length(flat * (at - point_mm)), at.z});
    }
  }
  return nearest.second;
}

std::string space_among_numbered_ribs(const Body& body, const Vec3& point_mm) {
  int above = 0;
  bool has_rib_below = false;
  for (const auto& [number, rib] : body.ribs) {
    const std::optional<double> height_mm = height_of(rib, point_mm);
    if (height_mm && *height_mm > point_mm.z) above = number;
    has_rib_below = has_rib_below || (height_mm && *height_mm <= point_mm.z);
  }
  if (!has_rib_below) return "subcostal";
  return above == 0 ? "a high intercostal space" : ordinal(above) + " intercostal space";
}

/// Returns the lowest rib that is still bone that many degrees round from the spine. The twelfth
/// ends near the scapular line, the tenth at the mid-axillary and the seventh at the midclavicular.
int lowest_rib_at(double degrees) {
  constexpr std::array ends_deg{45, 70, 90, 105, 120, 135, 150};
  return 12 - static_cast<int>(std::ranges::lower_bound(ends_deg, degrees) - ends_deg.begin());
}

/// Counts the ribs from the point down to the costal margin, as one does on a CT of the abdomen.
std::string space_by_counting(const Problem& problem, const Vec3& point_mm, double degrees) {
  const Anatomy& anatomy = problem.anatomy;
  const Box& body = anatomy.body.skin->bounds();
  int ribs = 0;
  bool was_rib = false;
  double last_rib_mm = point_mm.z;
  for (Vec3 at = point_mm; last_rib_mm - at.z < widest_space_mm; at.z -= 2) {
    const Vec3 skin_mm = anatomy.body.project_to_skin(at);
    const Ray inward{skin_mm,
                     glm::normalize(Vec3(body.centre().x, body.centre().y, skin_mm.z) - skin_mm)};
    bool is_rib = false;
    for (int depth = 3; depth < 90 && anatomy.body.cavity->level(inward.at(depth)) < 6; ++depth) {
      const Role role = problem.tissues[anatomy.tissue_at(inward.at(depth))].role;
      if (role == Role::unscanned && depth > 20)
        return ribs > 0 ? "intercostal" : "near the costal margin";
      is_rib = is_rib || role == Role::bone;
    }
    if (is_rib && !was_rib && (ribs == 0 || last_rib_mm - at.z > 5)) ++ribs;
    if (is_rib) last_rib_mm = at.z;
    was_rib = is_rib;
  }
  if (ribs == 0) return degrees > 90 ? "below the bony ribs" : "subcostal";
  return fmt::format("about the {} intercostal space", ordinal(lowest_rib_at(degrees) - ribs));
}

}  // namespace

std::string approach_text(const Problem& problem, const Rod& path) {
  const Anatomy& anatomy = problem.anatomy;
  if (!anatomy.is_patient()) {
    constexpr std::array sides{"right", "left", "front", "back", "top", "bottom"};
    const Vec3 outward = path.from - path.to;
    int axis = 0;
    for (const int other : {1, 2})
      axis = std::abs(outward[other]) > std::abs(outward[axis]) ? other : axis;
    return fmt::format("From the {}", sides.at(2 * axis + (outward[axis] < 0 ? 1 : 0)));
  }
  const Vec3 point_mm = wall_crossing(anatomy.body, path);
  const Box& trunk = anatomy.body.skin->bounds();
  const Vec3 off = (point_mm - trunk.centre()) / trunk.size();
  const double degrees = glm::degrees(std::atan2(std::abs(off.x), -off.y));
  const Line& line =
      *std::ranges::find_if(lines, [&](const Line& each) { return degrees >= each.from_degrees; });
  if (&line == lines.data()) return "Epigastric, in the midline";
  const bool has_made_up_ribs = std::ranges::count(anatomy.generated_parts, "ribs") > 0;
  return fmt::format("{}, {}{}, {}", off.x > 0 ? "Right" : "Left",
                     anatomy.body.ribs.empty() ? space_by_counting(problem, point_mm, degrees)
                                               : space_among_numbered_ribs(anatomy.body, point_mm),
                     has_made_up_ribs ? " (the ribs are generated)" : "", line.name);
}

std::string angles_text(const Vec3& axis) {
  const double axial = std::round(glm::degrees(std::atan2(-axis.x, -axis.y)));
  const double tilt = std::round(glm::degrees(std::asin(std::clamp(axis.z, -1.0, 1.0))));
  return fmt::format("{}; {}",
                     axial == 0 ? "Vertical"
                                : fmt::format("{:.0f}° from the vertical, from the {}",
                                              std::abs(axial), axial > 0 ? "right" : "left"),
                     tilt == 0 ? "in the axial plane"
                               : fmt::format("{:.0f}° towards the {}", std::abs(tilt),
                                             tilt > 0 ? "head" : "feet"));
}

}  // namespace ablate
