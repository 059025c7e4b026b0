#include "engine/patient/fitted_chest.hpp"

#include <algorithm>

#include "engine/anatomy/distance_map.hpp"
#include "engine/anatomy/levels.hpp"
#include "engine/anatomy/tubes_shape.hpp"
#include "engine/patient/skeleton.hpp"

namespace ablate {
namespace {

constexpr double rib_depth_mm = 7;  ///< From the cavity to a rib's centre line.
/// At rest, the lung ends at the sixth rib in front, the eighth at the side and the tenth behind.
constexpr double lung_edge_below_dome_mm = 87;
constexpr double lung_edge_slope = 0.38;
constexpr double left_dome_lower_mm = 15;
/// The diaphragm bridges hollows between the organs up to this radius.
constexpr double bridged_mm = 25;

class Fitter {
 public:
  Fitter(const Anatomy& anatomy, const Tissues& tissues)
      : anatomy_(anatomy), tissues_(tissues), liver_(anatomy.organ->bounds()) {
    const Vec3 middle(anatomy.body.cavity->bounds().centre().x, liver_.centre().y,
                      liver_.centre().z);
    centre_ = anatomy.body.cavity->contains(middle) ? middle : liver_.centre();
    for (int degrees = 0; degrees < 360; degrees += 10) inside_.include(wall_point(degrees, 0));
    centre_ = inside_.centre();
  }

  [[nodiscard]] bool has(TissueId tissue) const {
    return std::ranges::count(anatomy_.regions, tissue, &Region::tissue) > 0;
  }

  /// Returns whether the files have bone anywhere in the box.
  [[nodiscard]] bool has_bone_in(const Box& box) const {
    return std::ranges::any_of(anatomy_.regions, [&](const Region& region) {
      return tissues_[region.tissue].role == Role::bone && volume_within(*region.shape, box) > 2000;
    });
  }

  [[nodiscard]] Box right_flank() const {
    return {{glm::mix(centre_.x, inside_.high.x, 0.6), inside_.low.y - 40, liver_.centre().z},
            {inside_.high.x + 60, inside_.high.y + 40, liver_.high.z}};
  }

  [[nodiscard]] RibCage ribs() const {
    return rib_cage([&](double degrees, double height_mm) {
      Vec3 point = wall_point(degrees, rib_depth_mm);
      point.z = liver_.high.z + height_mm - skeleton_dome_mm;
      return point;
    });
  }

  /// The vertebrae lie in the midline, and as far forward as the liver allows.
  [[nodiscard]] SharedShape spine() const {
    Vec3 axis(centre_.x, wall_point(0, 0).y + 34, liver_.high.z - skeleton_dome_mm);
    const auto meets_liver = [&] {
      return volume_within(*anatomy_.organ, {{axis.x - 15, axis.y - 15, liver_.low.z},
                                             {axis.x + 15, axis.y + 18, liver_.high.z}}) > 500;
    };
    for (int step = 0; step < 8 && meets_liver(); ++step) axis.y -= 6;
    const Box& body = anatomy_.body.skin->bounds();
    return make_shape(
        {{axis.x - 34, axis.y - 60, body.low.z}, {axis.x + 34, axis.y + 22, body.high.z}},
        [axis, skin = anatomy_.body.skin](const Vec3& point) {
          return std::min(spine_level(point - axis), skin->level(point) - 4);
        });
  }

  /// Returns the space under the diaphragm, whose level is a distance.
  [[nodiscard]] SharedShape abdomen() const {
    const Box box = chest().grown(bridged_mm + 5);
    Mask below = sample_voxels<std::uint8_t>(
        VoxelGrid::filling(box, 3, 2e6), [&](const Vec3& point) { return is_abdominal(point); });
    const std::size_t slice = below.grid.index({0, 0, 1});
    for (std::size_t index = below.values.size() - slice; index-- > 0;)
      below.values[index] |= below.values[index + slice];
    Voxels<float> levels = depth_within(dilated(below, bridged_mm));
    for (float& level : levels.values)
      level = std::min(level, 60.0F) - static_cast<float>(bridged_mm);
    return std::make_shared<SampledShape>(blurred(std::move(levels)));
  }

  [[nodiscard]] Box chest() const {
    const double low_mm = std::min(lung_edge_mm(inside_.low), lung_edge_mm(inside_.high)) - 5;
    return {{inside_.low.x - 5, inside_.low.y - 5, low_mm},
            {inside_.high.x + 5, inside_.high.y + 5, anatomy_.body.skin->bounds().high.z}};
  }

  [[nodiscard]] SharedShape heart(const SharedShape& abdomen) const {
    const Vec3 size = inside_.size();
    const Vec3 middle(centre_.x - 0.07 * size.x, centre_.y + 0.16 * size.y, liver_.high.z + 22);
    const Vec3 radii(0.21 * size.x, 0.26 * size.y, 50);
    return make_shape({middle - radii, middle + radii}, [=](const Vec3& point) {
      return carve(ellipsoid(point, middle, radii), abdomen->level(point) + diaphragm_mm, 6);
    });
  }

  [[nodiscard]] SharedShape lungs(const SharedShape& abdomen, const SharedShape& heart) const {
    const auto level = [=, cavity = anatomy_.body.cavity, midline = centre_.x,
                        half_mm = 0.1 * inside_.size().x](const Vec3& point) {
      const double chest = carve(cavity->level(point), abdomen->level(point) + diaphragm_mm, 2);
      return carve(chest, blend(heart->level(point) + 2, half_mm - std::abs(point.x - midline), 14),
                   8);
    };
    return make_shape(chest(), level);
  }

 private:
  /// Returns the point that far outside the cavity, that many degrees round from the spine.
  [[nodiscard]] Vec3 wall_point(double degrees, double depth_mm) const {
    const Vec3 radii = inside_.empty() || depth_mm == 0 ? Vec3(1) : inside_.size();
    const double turn = glm::radians(degrees);
    const Ray outward{centre_, glm::normalize(radii * Vec3(std::sin(turn), -std::cos(turn), 0))};
    return outward.at(find_crossing(600, 0, [&](double t) {
      const Vec3 point = outward.at(t);
      return anatomy_.body.skin->bounds().contains(point) &&
             anatomy_.body.cavity->level(point) > -depth_mm;
    }));
  }

  [[nodiscard]] double lung_edge_mm(const Vec3& point) const {
    return liver_.high.z - std::min(lung_edge_below_dome_mm, 0.5 * liver_.size().z) +
           lung_edge_slope * (point.y - centre_.y);
  }

  [[nodiscard]] bool is_abdominal(const Vec3& point) const {
    const Vec3 size = inside_.size();
    const double edge_mm = lung_edge_mm(centre_);
    const Vec3 left_dome(centre_.x - 0.18 * size.x, centre_.y, edge_mm);
    const Vec3 radii(0.32 * size.x, 0.5 * size.y,
                     std::max(liver_.high.z - left_dome_lower_mm - edge_mm, 1.0));
    if (point.z < lung_edge_mm(point) || ellipsoid(point, left_dome, radii) > 0) return true;
    if (point.z > liver_.high.z + 20 || !anatomy_.body.cavity->contains(point)) return false;
    const Tissue& tissue = tissues_[anatomy_.tissue_at(point)];
    return anatomy_.organ->contains(point) || tissue.floats;
  }

  const Anatomy& anatomy_;
  const Tissues& tissues_;
  Box liver_;
  Box inside_;  ///< Round the cavity's section.
  Vec3 centre_{};
};

}  // namespace

std::vector<std::string> add_fitted_chest(Anatomy& anatomy, const Tissues& tissues) {
  const Fitter fitter(anatomy, tissues);
  std::vector<Region> added;
  std::vector<std::string> names;
  const auto add = [&](const char* name, const char* tissue, const SharedShape& shape) {
    names.emplace_back(name);
    added.push_back({tissue_id(tissues, tissue), shape});
  };
  const SharedShape abdomen = fitter.abdomen();
  const SharedShape heart = fitter.heart(abdomen);
  // A chest that the files label is left as it is.
  if (!fitter.has(tissue_id(tissues, Role::lung))) {
    add("lungs", "lung", fitter.lungs(abdomen, heart));
    if (!fitter.has(tissue_id(tissues, "heart"))) add("heart", "heart", heart);
  }
  if (!fitter.has(tissue_id(tissues, Role::diaphragm))) {
    add("diaphragm", "diaphragm",
        make_shape(fitter.chest(), [abdomen, cavity = anatomy.body.cavity](const Vec3& point) {
          const double below = abdomen->level(point);
          return std::min({-below, below + diaphragm_mm, cavity->level(point)});
        }));
  }
  if (!fitter.has_bone_in(fitter.right_flank())) {
    RibCage cage = fitter.ribs();
    anatomy.body.ribs = std::move(cage.by_number);
    add("ribs", "bone", std::make_shared<TubesShape>(std::move(cage.rods)));
  }
  if (const SharedShape spine = fitter.spine(); !fitter.has_bone_in(spine->bounds().grown(25)))
    add("spine", "bone", spine);
  // They follow the cavity's filler, so that the patient's own structures override them.
  const auto filler = std::ranges::find(anatomy.regions, anatomy.fill, &Region::tissue);
  anatomy.regions.insert(filler + 1, added.begin(), added.end());
  return names;
}

}  // namespace ablate
