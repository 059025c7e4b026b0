#include "engine/anatomy/dextrose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "engine/anatomy/bands_shape.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

constexpr double max_surface_distance_mm = 15;
constexpr double thickness_over_radius = 0.3;  ///< Assumed.

/// Estimates the outward direction from samples on a sphere of radius `distance_mm`. The result has
/// a length of about 1 on a flat surface.
Vec3 outward_from(const Shape& shape, const Vec3& point_mm, double distance_mm) {
  Vec3 sum{};
  constexpr int count = 200;
  for (int each = 0; each < count; ++each) {
    const Vec3 direction = spread_direction(each, count);
    sum += (shape.contains(point_mm + distance_mm * direction) ? -1.0 : 1.0) * direction /
           (0.5 * count);
  }
  return sum;
}

/// The fluid lifts tissue by T (1 - r^2 / R^2)^2, which encloses a volume of pi R^2 T / 3.
struct Lens {
  Vec3 centre_mm;
  Vec3 normal;
  double radius_mm;

  [[nodiscard]] double thickness_mm() const { return thickness_over_radius * radius_mm; }
  /// Returns where the tissue that is now at that point was before the injection.
  [[nodiscard]] Vec3 origin_of(const Vec3& point_mm) const {
    const double height_mm = glm::dot(point_mm - centre_mm, normal);
    const double off = glm::distance(point_mm, centre_mm + height_mm * normal) / radius_mm;
    if (off >= 1) return point_mm;
    // The lift fades with height: distant organs are compressed, and those behind the liver stay.
    const double fade = glm::smoothstep(-radius_mm, -0.5 * radius_mm, height_mm) *
                        glm::smoothstep(-2.0 * radius_mm, -0.5 * radius_mm, -height_mm);
    return point_mm - thickness_mm() * std::pow(1 - off * off, 2) * fade * normal;
  }
};

double lens_radius_mm(double ml) {
  return std::cbrt(3e3 * ml / (std::numbers::pi * thickness_over_radius));
}

Lens lens_at(const Shape& organ, const Vec3& at_mm, double ml) {
  const std::optional<Ray> surface = surface_near(organ, at_mm);
  if (!surface) {
    throw InputError(
        fmt::format("dextrose goes beside the liver, and {} is over {} mm from its "
                    "surface; inject nearer to it",
                    to_text(at_mm), max_surface_distance_mm));
  }
  return {surface->origin, surface->direction, lens_radius_mm(ml)};
}

/// How the wall gives way where the lens is thicker than the gap between it and the liver. In a
/// patient the liver would move off instead. Here the wall is squeezed under a skin that stays.
class WallShift {
 public:
  WallShift(const Body& body, const Lens& lens)
      : skin_(body.skin),
        lens_(lens),
        outward_(body.cavity->normal(lens.centre_mm, 2)),
        gap_mm_(body.space()->level(lens.centre_mm)) {}

  [[nodiscard]] bool is_none() const { return across(lens_.thickness_mm()) <= 0; }

  [[nodiscard]] Vec3 at(const Vec3& point_mm) const {
    constexpr double max_squeeze = 0.5;  // Of the depth below the skin; assumed.
    const double wanted_mm = across(glm::distance(point_mm, lens_.origin_of(point_mm)));
    return wanted_mm <= 0
               ? Vec3()
               : std::clamp(max_squeeze * (skin_->level(point_mm) - 2), 0.0, wanted_mm) * outward_;
  }

  [[nodiscard]] SharedShape shifted(const SharedShape& shape) const {
    const auto* tubes = dynamic_cast<const TubesShape*>(shape.get());
    const auto* flat = dynamic_cast<const BandsShape*>(shape.get());
    if (tubes == nullptr && flat == nullptr) {
      return make_shape(shape->bounds().grown(lens_.thickness_mm()).clipped(skin_->bounds()),
                        [shape, shift = *this](const Vec3& point) {
                          return shape->level(point - shift.at(point));
                        });
    }
    // `at` gives the shift by where a point ends up, so it is iterated from where the point began.
    const auto moved = [&](const Vec3& start) {
      Vec3 point = start;
      for (int pass = 0; pass < 6; ++pass) point = start + at(point);
      return point;
    };
    if (flat != nullptr) {
      std::vector<Band> bands = flat->bands();
      for (Band& band : bands) {
        for (BandSection& section : band) section.at_mm = moved(section.at_mm);
      }
      return std::make_shared<BandsShape>(std::move(bands));
    }
    std::vector<Rod> rods = tubes->rods();
    for (Rod& rod : rods) rod = {moved(rod.from), moved(rod.to), rod.radius};
    return std::make_shared<TubesShape>(std::move(rods));
  }

 private:
  [[nodiscard]] double across(double lift_mm) const {
    return lift_mm * glm::dot(lens_.normal, outward_) - gap_mm_;
  }

  SharedShape skin_;
  Lens lens_;
  Vec3 outward_;
  double gap_mm_;
};

/// Makes room in the wall for the lens. Returns the cavity as it then is.
SharedShape part_wall(Anatomy& anatomy, const Tissues& tissues, const Lens& lens,
                      const Box& reach) {
  const WallShift shift(anatomy.body, lens);
  SharedShape before = anatomy.body.space();
  if (shift.is_none()) return before;
  for (Region& region : anatomy.regions) {
    const Tissue& tissue = tissues[region.tissue];
    if ((tissue.is_of_wall() || tissue.role == Role::filler) &&
        !region.shape->bounds().clipped(reach).empty()) {
      region.reshape([&](const SharedShape& shape) { return shift.shifted(shape); });
    }
  }
  return anatomy.body.widened_cavity = shift.shifted(before);
}

}  // namespace

std::optional<Ray> surface_near(const Shape& organ, const Vec3& point_mm) {
  const Vec3 outward = outward_from(organ, point_mm, max_surface_distance_mm + 3);
  const Ray out{point_mm, glm::length(outward) > 0.1 ? glm::normalize(outward) : Vec3{}};
  const auto is_inside = [&](double t) { return organ.contains(out.at(t)); };
  double inside_mm = max_surface_distance_mm;
  while (inside_mm > -max_surface_distance_mm && !is_inside(inside_mm)) inside_mm -= 1;
  if (!is_inside(inside_mm) || is_inside(inside_mm + 1)) return std::nullopt;
  return Ray{out.at(find_crossing(inside_mm + 1, inside_mm, is_inside)), out.direction};
}

double lens_thickness_mm(double ml) {
  return thickness_over_radius * lens_radius_mm(ml);
}

Anatomy with_dextrose(const Anatomy& anatomy, const Tissues& tissues, const Vec3& at_mm, double ml,
                      bool parts_wall) {
  Anatomy after = anatomy;
  const TissueId dextrose = tissue_id(tissues, Role::injected_fluid);
  if (anatomy.is_bench()) {
    if (!anatomy.domain.contains(at_mm)) {
      throw InputError(fmt::format("{} lies outside the tissue; inject within it", to_text(at_mm)));
    }
    const double radius_mm = std::cbrt(750 * ml / std::numbers::pi);
    after.regions.push_back({dextrose, std::make_shared<SphereShape>(at_mm, radius_mm)});
    return after;
  }

  const Lens lens = lens_at(*anatomy.organ, at_mm, ml);
  const Box reach = Box{lens.centre_mm, lens.centre_mm}.grown(1.4 * lens.radius_mm);
  const SharedShape cavity = anatomy.is_patient() && parts_wall
                                 ? part_wall(after, tissues, lens, reach)
                                 : anatomy.body.cavity;
  const auto lifted = [&](const SharedShape& shape, const Box& bounds) {
    return make_shape(bounds, [shape, lens, cavity](const Vec3& point) {
      const Vec3 origin = lens.origin_of(point);
      return std::min(shape->level(origin),
                      cavity && origin != point ? cavity->level(point) : infinity);
    });
  };
  for (Region& region : after.regions) {
    const Box& bounds = region.shape->bounds();
    if ((tissues[region.tissue].floats || region.tissue == dextrose) &&
        !bounds.clipped(reach).empty()) {
      region.reshape([&](const SharedShape& shape) {
        return lifted(shape, shape->bounds().grown(lens.thickness_mm()));
      });
    }
  }
  // The fluid is the lifted liver, less the liver itself.
  const SharedShape swept = lifted(anatomy.organ, reach);
  const auto fluid = [swept, lens, organ = anatomy.organ](const Vec3& point) {
    const double lift_mm = glm::distance(point, lens.origin_of(point));
    return std::min({swept->level(point), lift_mm - 0.3, 1 - organ->level(point)});
  };
  after.regions.insert(std::ranges::find(after.regions, anatomy.organ, &Region::shape),
                       {dextrose, make_shape(reach, fluid)});
  return after;
}

}  // namespace ablate
