#include "gpu/scene/outside_parts.hpp"

#include <algorithm>
#include <numbers>
#include <span>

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
    const Vec3 girdle(box_.centre().x, box_.centre().y - 10, box_.high.z);
    const double limbs = std::max(
        {head_level(point), place_in(arms_[0], point).level, place_in(arms_[1], point).level});
    return trim(
        blend(limbs, ellipsoid(point, girdle, {0.45 * box_.size().x, 0.39 * box_.size().y, 92}),
              44),
        point.z - girdle.z, 10);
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
    box.include(box_.clipped({{-infinity, -infinity, box_.high.z - 10}, Vec3(infinity)}));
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
      level -= 0.0035 * beyond_mm * beyond_mm;
      return glm::mix(level, blend(level, bare_level(point) + 3, 30),
                      glm::smoothstep(0.0, 24.0, beyond_mm));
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
class Drape {
 public:
  Drape(const Body& body, const Figure& figure, const Table& table)
      : table_(table),
        low_mm_(body.skin->bounds().low.z + draped_mm + 2),
        high_mm_(body.skin->bounds().high.z - draped_mm - 2) {
    for (int step = leg_rows; step > 0; --step)
      heights_mm_.push_back(low_mm_ - legs_mm * std::pow(1.0 * step / leg_rows, 1.5));
    for (int step = 0; step < window_rows; ++step)
      heights_mm_.push_back(glm::mix(low_mm_, high_mm_, 1.0 * step / window_rows));
    for (int step = 0; step <= 14; ++step)
      heights_mm_.push_back(high_mm_ + 66 * std::pow(step / 14.0, 1.3));
    lying_.resize(heights_mm_.size() * over);
    for_each_index(heights_mm_.size(), [&](std::size_t row) { lay(figure, row); }, 1);
  }

  [[nodiscard]] Surface surface() const {
    constexpr int tucked = 7;  // The columns beside the window that still lie on the body.
    constexpr int columns = over + 2 * (flat + hanging);
    const auto has_cell = [](int column, int row) {
      return row < leg_rows || row >= leg_rows + window_rows ||
             std::min(column, columns - 2 - column) < hanging + flat + tucked;
    };
    return sheet(
        columns, static_cast<int>(heights_mm_.size()),
        [&](int column, int row) { return point(over - 1 + flat + hanging - column, row); },
        has_cell);
  }

 private:
  // The columns that lie over the body, and on each side those on the table and those that hang.
  static constexpr int over = 71;
  static constexpr int flat = 5;
  static constexpr int hanging = 4;
  static constexpr int leg_rows = 56;
  static constexpr int window_rows = 20;

  [[nodiscard]] double beyond_window_mm(double z) const {
    return std::max({low_mm_ - z, z - high_mm_, 0.0});
  }

  /// Lays a row on the body, and then pulls it taut over the hollows.
  void lay(const Figure& figure, std::size_t row) {
    const double z = heights_mm_[row];
    const double leg = glm::smoothstep(60.0, 420.0, low_mm_ - z);
    const Vec3 eye = table_.at(0, glm::mix(105.0, 48.0, leg), z);
    const std::span<Vec3> points(&lying_[row * over], over);
    for (int column = 0; column < over; ++column) {
      const double turn = glm::mix(2.08, 1.8, leg) * (2.0 * column / (over - 1) - 1);
      const Ray ray{eye, std::sin(turn) * table_.across + std::cos(turn) * table_.up};
      points[column] = ray.at(find_crossing(
          std::min((table_half_width_mm - 20) / std::abs(std::sin(turn) + 1e-9), 360.0), 0,
          [&](double t) {
            return blend(figure.covered_level(ray.at(t)),
                         glm::dot(table_.middle - ray.at(t), table_.up), 50) > -2.5;
          }));
    }
    for (int pass = 0; pass < std::min(beyond_window_mm(z), 60.0); ++pass) {
      for (int column = 1; column + 1 < over; ++column) {
        const Vec3 taut = (points[column - 1] + points[column + 1]) / 2.0;
        if (glm::distance(taut, eye) > glm::distance(points[column], eye)) points[column] = taut;
      }
    }
  }

  [[nodiscard]] Vec3 point(int column, int row) const {
    const int on_body = std::clamp(column, 0, over - 1);
    const int beyond = std::abs(column - on_body);
    const double side = 2.0 * on_body / (over - 1) - 1;
    const double z = heights_mm_[row];
    Vec3 at = lying_[row * over + on_body];
    at = glm::mix(at, table_.at(std::copysign(table_half_width_mm + 4, side), 2, z),
                  std::min(1.0 * beyond / flat, 1.0));
    // The folds run down from the top of the body, slanting towards the window.
    const double slant = z + 90 * side * side * glm::sign(z - low_mm_ - 1);
    const double fold = 1 -
                        std::abs(smooth_noise({slant / 52, 1.3 * side + 0.1 * beyond, 0.5}, 1)) +
                        0.3 * smooth_noise({z / 25, 4 * side, 0.5}, 2);
    const double slack =
        glm::smoothstep(0.0, 70.0, beyond_window_mm(z)) * (0.35 + 0.65 * std::abs(side)) +
        0.5 * glm::smoothstep(0.8, 1.0, std::abs(side));
    const Vec3 outward = glm::normalize(table_.up + (beyond > flat ? 4.0
                                                     : beyond > 0  ? 0.0
                                                                   : 1.2) *
                                                        side * table_.across);
    const double drop_mm = 70.0 * std::max(beyond - flat, 0);
    // The window's edge is turned over into a cuff.
    const double cuff_mm = 4 * glm::smoothstep(0.0, 4.0, beyond_window_mm(z)) *
                           (1 - glm::smoothstep(22.0, 32.0, beyond_window_mm(z)));
    return at + cuff_mm * outward + (8 * slack + 0.07 * drop_mm) * (0.3 + fold * fold) * outward -
           drop_mm * table_.up;
  }

  const Table& table_;
  double low_mm_, high_mm_;
  std::vector<double> heights_mm_;
  std::vector<Vec3> lying_;
};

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
  add(to_mesh(Drape(body, figure, table).surface()), cloth_colour, finish::cloth);
  add(to_mesh(mattress(body.skin->bounds(), table)), {0.17, 0.30, 0.38}, finish::cloth);
  return parts;
}

Camera bedside_camera(const Body& body) {
  // The operator stands at the right of a supine patient, and in front of one on the side.
  const bool is_supine = body.down.y < 0;
  const Box& trunk = body.skin->bounds();
  return {.target_mm = trunk.centre() - 45.0 * body.down,
          .azimuth = is_supine ? 0.85 : 1.05,
          .elevation = -0.12,
          .radius_mm = std::max(0.72 * trunk.size().z, 235.0),
          .roll = (is_supine ? 0.5 : -0.5) * std::numbers::pi};
}

}  // namespace ablate::gpu
