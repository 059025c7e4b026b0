#include "gpu/scene/outside_parts.hpp"

#include <numbers>

#include "engine/anatomy/levels.hpp"
#include "engine/anatomy/spline.hpp"
#include "engine/base/random.hpp"
#include "gpu/scene/sheet.hpp"
#include "gpu/scene/skin_parts.hpp"

namespace ablate::gpu {
namespace {

constexpr double table_half_width_mm = 270;
constexpr double legs_mm = 940;       ///< From the trunk's lower end to the feet.
constexpr double shoulders_mm = 105;  ///< From its upper end to the neck.

/// The parts of a body that lie beyond its trunk, in proportion to that.
class Figure {
 public:
  explicit Figure(const Body& body)
      : body_(body),
        box_(body.skin->bounds()),
        is_on_side_(body.down.x != 0),
        neck_(box_.centre().x, box_.centre().y - 22, box_.high.z + shoulders_mm),
        head_(neck_ + Vec3(is_on_side_ ? -22 : 0, is_on_side_ ? 24 : 6, 138)) {
    const double shoulder_mm = 0.42 * box_.size().x;
    for (const double side : {1, -1}) {
      const Vec3 shoulder = neck_ + Vec3(side * shoulder_mm, 0, -50);
      // Supine, the hands meet above the head. On the side, the upper arm lies over the ear, and
      // the lower one in front of the face.
      Vec3 elbow = shoulder + Vec3(side * 62, -22, 262);
      Vec3 wrist = neck_ + Vec3(side * 42, -48, 372);
      if (is_on_side_) {
        elbow = shoulder + (side > 0 ? Vec3(-26, 52, 268) : Vec3(14, 200, 170));
        wrist = elbow + (side > 0 ? Vec3(-200, 50, 96) : Vec3(0, -10, 236));
      }
      const Vec3 hand = wrist + 62.0 * glm::normalize(wrist - elbow);
      arms_.push_back({{shoulder, 52},
                       {glm::mix(shoulder, elbow, 0.45), 47},
                       {elbow, 37},
                       {glm::mix(elbow, wrist, 0.3), 39},
                       {wrist, 24},
                       {hand, 31}});
    }
  }

  [[nodiscard]] double head_level(const Vec3& point) const {
    const double skull = blend(ellipsoid(point, head_, {75, 95, 88}),
                               ellipsoid(point, head_ + Vec3(0, 34, -58), {56, 58, 66}), 25);
    const double nose =
        -Rod{head_ + Vec3(0, 86, -12), head_ + Vec3(0, 103, -46), 8}.distance(point);
    return blend(blend(skull, nose, 16),
                 -Rod{neck_ - Vec3(0, 0, 60), head_ - Vec3(0, 18, 40), 54}.distance(point), 14);
  }
  [[nodiscard]] double bare_level(const Vec3& point) const {
    return std::max(
        {head_level(point), place_in(arms_[0], point).level, place_in(arms_[1], point).level});
  }
  [[nodiscard]] SharedShape cap() const {
    return make_shape(Box{head_, head_}.grown(115), [centre = head_](const Vec3& point) {
      const Vec3 off = point - centre;
      return trim(ellipsoid(off, {0, -2, 6}, {83, 103, 93}) + 1.5 * smooth_noise(off / 16.0, 1),
                  0.86 * (off.z - 0.6 * off.y + 22), 6);
    });
  }
  [[nodiscard]] Box bare_bounds() const {
    Box box = Box{head_, head_}.grown(125);
    for (const CentreLine& arm : arms_) box.include(bounds_of(arm));
    return box;
  }

  /// Returns the level of all that the drape lies on, but the table.
  [[nodiscard]] double covered_level(const Vec3& point) const {
    const double end_z = std::clamp(point.z, box_.low.z + draped_mm, box_.high.z - draped_mm);
    double level = body_.skin->level({point.x, point.y, end_z});
    const double beyond_mm = std::abs(point.z - end_z);
    if (beyond_mm == 0) return level;
    if (point.z > end_z) {
      level -= 0.0052 * beyond_mm * beyond_mm;
      return glm::mix(level, blend(level, bare_level(point), 40),
                      glm::smoothstep(0.0, 50.0, beyond_mm));
    }
    level -= 0.0007 * beyond_mm * beyond_mm;
    return glm::mix(level, blend(level, legs_level(point), 60),
                    glm::smoothstep(0.0, 90.0, beyond_mm));
  }

 private:
  [[nodiscard]] double legs_level(const Vec3& point) const {
    double level = -infinity;
    for (const double side : {1, -1}) {
      const Vec3 hip(box_.centre().x + side * 0.25 * box_.size().x, box_.centre().y - 16,
                     box_.low.z - 90);
      const Vec3 knee =
          hip + (is_on_side_ ? Vec3(-20 - 36 * side, 95, -400) : Vec3(-10 * side, -22, -410));
      const Vec3 heel =
          knee + (is_on_side_ ? Vec3(-10 - 16 * side, -110, -370) : Vec3(0, -30, -380));
      const CentreLine leg{{hip, 92}, {knee, 56}, {heel, 40}, {heel + Vec3(0, 130, -22), 30}};
      level = blend(level, place_in(leg, point).level, 70);
    }
    return level;
  }

  const Body& body_;
  Box box_;
  bool is_on_side_;
  Vec3 neck_, head_;
  std::vector<CentreLine> arms_;
};

/// The table's frame: to the right of someone at its foot, up, and towards the head.
struct Table {
  explicit Table(const Body& body) : up(-body.down), across(glm::cross(up, Vec3(0, 0, 1))) {
    const Box& box = body.skin->bounds();
    middle = Vec3(glm::dvec2(box.centre()), 0) - (glm::dot(box.size(), glm::abs(up)) / 2 - 3) * up;
  }

  [[nodiscard]] Vec3 at(double right_mm, double up_mm, double z) const {
    return middle + right_mm * across + up_mm * up + Vec3(0, 0, z);
  }

  Vec3 up, across, middle{};
};

/// A sheet over the body and the table, which hangs down both sides and has a window on the trunk.
Surface drape(const Body& body, const Figure& figure, const Table& table) {
  constexpr int over = 73;  // Columns from one edge of the table to the other.
  constexpr int hanging = 4;
  constexpr int window_from = 10;
  constexpr int window_rows = 16;
  const double low_mm = body.skin->bounds().low.z + draped_mm + 2;
  const double high_mm = body.skin->bounds().high.z - draped_mm - 2;
  std::vector<double> heights;
  for (int step = 48; step > 0; --step)
    heights.push_back(low_mm - legs_mm * std::pow(step / 48.0, 1.5));
  const auto first_bare = static_cast<int>(heights.size());
  for (int step = 0; step < window_rows; ++step)
    heights.push_back(glm::mix(low_mm, high_mm, 1.0 * step / window_rows));
  for (int step = 0; step <= 14; ++step)
    heights.push_back(high_mm + (shoulders_mm + 5) * std::pow(step / 14.0, 1.3));

  const auto point = [&](int column, int row) {
    const double z = heights[row];
    const double share = 2.0 * std::clamp(column - hanging, 0, over - 1) / (over - 1) - 1;
    const double fold = smooth_noise({z / 42, 2.2 * share + z / 300, 0.5}, 1) +
                        0.4 * smooth_noise({z / 17, 3 * share, 0.5}, 2);
    // The columns are aimed from within the body at an arch that stands on the table's edges.
    const double turn = std::numbers::pi / 2 * share;
    const Vec3 eye = table.at(0, 45, z);
    const Vec3 aim =
        table.at(table_half_width_mm * std::sin(turn), 300 * std::pow(std::cos(turn), 2.4), z);
    const Ray ray{eye, glm::normalize(aim - eye)};
    const auto is_under = [&](double t) {
      const double table_level = glm::dot(table.middle - ray.at(t), table.up);
      return blend(figure.covered_level(ray.at(t)), table_level, 70) > -2.5;
    };
    const Vec3 lying =
        ray.at(find_crossing(std::min(1.4 * glm::distance(aim, eye), 285.0), 0, is_under));
    const double drop_mm = 70.0 * std::max({hanging - column, column - hanging - over + 1, 0});
    const double slack =
        glm::smoothstep(0.0, 70.0, std::max(low_mm - z, z - high_mm)) * (0.4 + std::abs(share)) +
        glm::smoothstep(0.55, 0.8, std::abs(share));
    return lying + (2.4 * slack * (fold + 1.4)) * table.up +
           std::copysign(drop_mm > 0 ? 12 + 0.06 * drop_mm * (fold + 1) : 0, share) * table.across -
           drop_mm * table.up;
  };
  const auto has_cell = [&](int column, int row) {
    return row < first_bare || row >= first_bare + window_rows || column < hanging + window_from ||
           column >= hanging + over - 1 - window_from;
  };
  const int columns = over + 2 * hanging;
  return sheet(
      columns, static_cast<int>(heights.size()),
      [&](int column, int row) { return point(columns - 1 - column, row); }, has_cell);
}

Surface mattress(const Box& trunk, const Table& table) {
  const auto slab = [&](const Vec3& point) {
    const Vec3 off = point - table.middle;
    const double section =
        trim(45 - std::abs(glm::dot(off, table.up) + 45),
             table_half_width_mm - 6 - std::abs(glm::dot(off, table.across)), 50);
    return trim(section,
                std::min(point.z - trunk.low.z + legs_mm + 60, trunk.high.z + 600 - point.z), 50);
  };
  Box bounds;
  bounds.include(table.at(-table_half_width_mm, -95, trunk.low.z - legs_mm - 70));
  bounds.include(table.at(table_half_width_mm, 5, trunk.high.z + 610));
  return even_surface(*make_shape(bounds, slab), bounds.grown(30), 26);
}

}  // namespace

std::vector<AnatomyPart> outside_parts(const Problem& problem) {
  const Body& body = problem.anatomy.body;
  const glm::vec3 skin_colour = problem.tissues[tissue_id(problem.tissues, Role::skin)].colour;
  const Figure figure(body);
  const Table table(body);
  std::vector<AnatomyPart> parts;
  const auto add = [&](Mesh mesh, const glm::vec3& colour, const Finish& finish) {
    parts.push_back({.kind = PartKind::furnishing,
                     .colour = colour,
                     .mesh = TissueMesh(std::move(mesh)),
                     .finish = finish});
  };
  const auto surface_of = [](const SharedShape& shape, double spacing_mm) {
    return to_mesh(even_surface(*shape, shape->bounds().grown(spacing_mm), spacing_mm));
  };
  constexpr glm::vec3 cloth_colour{0.20, 0.47, 0.58};
  add(skin_mesh(body, 230), skin_colour, finish::skin);
  add(nipples_mesh(body), skin_colour * glm::vec3(0.86, 0.72, 0.70), finish::skin);
  add(surface_of(make_shape(figure.bare_bounds(),
                            [&](const Vec3& point) { return figure.bare_level(point); }),
                 10),
      skin_colour, finish::skin);
  add(surface_of(figure.cap(), 9), {0.55, 0.72, 0.80}, finish::cloth);
  add(to_mesh(drape(body, figure, table)), cloth_colour, finish::cloth);
  add(to_mesh(mattress(body.skin->bounds(), table)), {0.74, 0.77, 0.80}, finish::cloth);
  return parts;
}

}  // namespace ablate::gpu
