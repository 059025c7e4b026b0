#include "gpu/scene/skin_parts.hpp"

#include <algorithm>
#include <numbers>

#include "engine/anatomy/spline.hpp"
#include "gpu/scene/sheet.hpp"

namespace ablate::gpu {
namespace {

constexpr glm::vec3 palpated_colour{0.36, 0.24, 0.72};

/// Returns the point that far above the skin, with the skin's normal.
Ray above_skin(const Body& body, const Vec3& point_mm, double height_mm) {
  const Vec3 skin_mm = body.project_to_skin(point_mm);
  const Vec3 normal = body.skin->normal(skin_mm, 4);
  return {skin_mm + height_mm * normal, normal};
}

bool is_bare(const Body& body, double z) {
  return z > body.skin->bounds().low.z + draped_mm && z < body.skin->bounds().high.z - draped_mm;
}

/// Returns the point at that height in that direction, in degrees from the back round to the right.
Vec3 towards(const Body& body, double degrees, double z) {
  return {glm::dvec2(body.skin->bounds().centre()) +
              glm::dvec2(std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees))),
          z};
}

double degrees_of(const Body& body, const Vec3& point_mm) {
  const Vec3 off = point_mm - body.skin->bounds().centre();
  return glm::degrees(std::atan2(off.x, -off.y));
}

/// A rib's height by the degrees round from the back, on one side of the body.
class RibCourse {
 public:
  RibCourse(const Body& body, const std::vector<Rod>& rods, double side) {
    for (const Rod& rod : rods) {
      const double degrees = side * degrees_of(body, rod.to);
      if (degrees > 0) keys_.push_back({degrees, rod.to.z});
    }
    std::ranges::sort(keys_, {}, &Spline<double>::Key::at);
    const auto is_repeat = [](const auto& one, const auto& next) { return next.at - one.at < 0.5; };
    keys_.erase(std::ranges::unique(keys_, is_repeat).begin(), keys_.end());
  }

  [[nodiscard]] double end_deg() const { return keys_.size() < 2 ? 0 : keys_.back().at; }
  [[nodiscard]] Spline<double> heights_mm() const { return Spline<double>(keys_); }

 private:
  std::vector<Spline<double>::Key> keys_;
};

Surface rib_stripe(const Body& body, const RibCourse& rib, double side) {
  constexpr double from_deg = 30;
  constexpr double half_width_mm = 5.5;
  constexpr int rows = 4;
  if (rib.end_deg() < from_deg + 5) return {};
  const Spline<double> height_mm = rib.heights_mm();
  const int columns = static_cast<int>((rib.end_deg() - from_deg) / 2) + 2;
  const auto degrees_at = [&](int column) {
    const double share = static_cast<double>(column) / (columns - 1);
    return glm::mix(from_deg, rib.end_deg(), side > 0 ? share : 1 - share);
  };
  const auto point = [&](int column, int row) {
    const double degrees = degrees_at(column);
    const double slope = (height_mm(degrees + 1) - height_mm(degrees - 1)) / 4.5;
    const double taper = std::sqrt(std::clamp((rib.end_deg() - degrees) / 6, 0.02, 1.0));
    const double half_mm = half_width_mm * taper * std::min(std::hypot(1, slope), 1.6);
    return above_skin(body,
                      towards(body, side * degrees,
                              height_mm(degrees) + half_mm * (2.0 * row / (rows - 1) - 1)),
                      1.2)
        .origin;
  };
  return sheet(columns, rows, point, [&](int column, int /*row*/) {
    return is_bare(body, height_mm(degrees_at(column)));
  });
}

/// Returns the places at which the space between two ribs may be named, the usual ones first.
std::vector<Ray> space_anchors(const Body& body, const RibCourse& above, const RibCourse& below,
                               double side) {
  std::vector<Ray> anchors;
  for (const double degrees : {100, 112, 124, 136, 80, 62, 45}) {
    if (degrees > std::min(above.end_deg(), below.end_deg()) - 3) continue;
    const double z = (above.heights_mm()(degrees) + below.heights_mm()(degrees)) / 2;
    if (is_bare(body, z + 10))
      anchors.push_back(above_skin(body, towards(body, side * degrees, z), 0));
  }
  return anchors;
}

/// Returns the lowest height at which lung lies just inside the wall, as percussion would find it.
std::optional<double> lung_edge_mm(const Problem& problem, double degrees) {
  constexpr double step_mm = 3;
  const Anatomy& anatomy = problem.anatomy;
  const auto is_resonant = [&](double z) {
    const Vec3 skin_mm = anatomy.body.project_to_skin(towards(anatomy.body, degrees, z));
    const Ray inward{skin_mm, glm::normalize(towards(anatomy.body, degrees, z) - skin_mm)};
    const double wall_mm =
        find_crossing(0, 75, [&](double t) { return anatomy.body.cavity->contains(inward.at(t)); });
    return problem.tissues[anatomy.tissue_at(inward.at(wall_mm + 2.5))].role == Role::lung;
  };
  const Box& trunk = anatomy.body.skin->bounds();
  for (int step = 1; trunk.low.z + step * step_mm < trunk.high.z - draped_mm; ++step) {
    const double z = trunk.low.z + step * step_mm;
    if (is_resonant(z)) return find_crossing(z - step_mm, z, is_resonant);
  }
  return std::nullopt;
}

/// Returns a line round the right side, wherever `height_mm(degrees)` has a value.
template <class Height>
Surface line_on_skin(const Body& body, bool is_dashed, const Height& height_mm) {
  constexpr int columns = 56;
  const auto degrees_at = [](int column) {
    return glm::mix(25.0, 150.0, column / (columns - 1.0));
  };
  std::vector<std::optional<double>> heights_mm(columns);
  for_each_index(
      columns,
      [&](std::size_t column) {
        heights_mm[column] = height_mm(degrees_at(static_cast<int>(column)));
      },
      4);
  const auto point = [&](int column, int row) {
    return above_skin(
               body,
               towards(body, degrees_at(column), heights_mm[column].value_or(0) + 3.0 * row - 1.5),
               1.6)
        .origin;
  };
  return sheet(columns, 2, point, [&](int column, int /*row*/) {
    return heights_mm[column] && heights_mm[column + 1] && (!is_dashed || column % 3 != 2);
  });
}

/// The pleura ends at the twelfth rib by the spine, the tenth at the side and the eighth in front.
Surface pleural_line(const Body& body) {
  std::vector<Spline<double>::Key> keys;
  for (const auto& [number, degrees] : {std::pair(12, 25.0), {10, 90}, {8, 135}, {7, 152}}) {
    if (!body.ribs.contains(number)) return {};
    const RibCourse rib(body, body.ribs.at(number), 1);
    if (rib.end_deg() == 0) return {};
    keys.push_back({degrees, rib.heights_mm()(degrees)});
  }
  return line_on_skin(body, true, Spline<double>(std::move(keys)));
}

}  // namespace

Mesh skin_mesh(const Body& body, int columns) {
  const double low_mm = body.skin->bounds().low.z + draped_mm - 2;
  const double high_mm = body.skin->bounds().high.z - draped_mm + 2;
  const int rows = 2 + static_cast<int>(columns * (high_mm - low_mm) / 900);
  // The seam lies on the table.
  const double seam_deg = glm::degrees(std::atan2(body.down.x, -body.down.y));
  Mesh mesh = to_mesh(sheet(columns, rows, [&](int column, int row) {
    return body.project_to_skin(towards(body, seam_deg + 360.0 * column / (columns - 1),
                                        glm::mix(low_mm, high_mm, row / (rows - 1.0))));
  }));
  // A hollow is shaded by how far it lies below the skin round it.
  for (Vertex& vertex : mesh.vertices) {
    constexpr double reach_mm = 9;
    const Vec3 across = reach_mm * glm::cross(Vec3(vertex.attribute), Vec3(0, 0, 1));
    double depth_mm = 0;
    for (const Vec3& step : {across, -across, Vec3(0, 0, reach_mm), Vec3(0, 0, -reach_mm)})
      depth_mm += body.skin->level(Vec3(vertex.position_mm) + step) / 4;
    vertex.texel.x = static_cast<float>(std::clamp(0.16 * (depth_mm + 0.3), 0.0, 0.8));
  }
  return mesh;
}

Mesh nipples_mesh(const Body& body) {
  constexpr int columns = 21;
  constexpr int rows = 7;
  constexpr double radius_mm = 12;
  Surface surface;
  if (!body.landmarks) return {};
  for (const Vec3& centre_mm : body.landmarks->nipples_mm) {
    const Vec3 across = glm::normalize(glm::cross(Vec3(0, 0, 1), body.skin->normal(centre_mm, 12)));
    surface.append(sheet(columns, rows, [&](int column, int row) {
      const double turn = -2 * std::numbers::pi * column / (columns - 1);
      const double out_mm = radius_mm * std::pow((row + 0.02) / (rows - 1), 1.3);
      return above_skin(
                 body,
                 centre_mm + out_mm * (std::cos(turn) * across + Vec3(0, 0, 0.9 * std::sin(turn))),
                 0.6)
          .origin;
    }));
  }
  return to_mesh(surface);
}

std::vector<AnatomyPart> palpated_parts(const Problem& problem) {
  const Body& body = problem.anatomy.body;
  std::vector<AnatomyPart> parts;
  if (body.ribs.empty()) return parts;
  Surface stripes;
  for (const auto& [number, rods] : body.ribs) {
    for (const double side : {1, -1}) {
      const RibCourse rib(body, rods, side);
      stripes.append(rib_stripe(body, rib, side));
      if (!body.ribs.contains(number + 1)) continue;
      parts.push_back(
          {.title = std::to_string(number),
           .anchors = space_anchors(body, rib, {body, body.ribs.at(number + 1), side}, side)});
    }
  }
  if (body.landmarks) {
    parts.push_back(
        {.title = "Xiphoid", .anchors = {above_skin(body, body.landmarks->xiphoid_mm, 0)}});
    parts.push_back({.title = "Umbilicus",
                     .anchors = {above_skin(body, body.landmarks->navel_mm + Vec3(0, 0, 20), 0)}});
  }
  parts.push_back({PartKind::skin, "Rib (the numbers are the spaces)", palpated_colour,
                   TissueMesh(to_mesh(stripes))});
  const Surface lung =
      line_on_skin(body, false, [&](double degrees) { return lung_edge_mm(problem, degrees); });
  parts.push_back({PartKind::other,
                   "Edge of the lung, breathed out",
                   {0.05, 0.45, 0.95},
                   TissueMesh(to_mesh(lung))});
  parts.push_back({PartKind::other,
                   "Edge of the pleura (dashed)",
                   {0.0, 0.50, 0.45},
                   TissueMesh(to_mesh(pleural_line(body)))});
  return parts;
}

}  // namespace ablate::gpu
