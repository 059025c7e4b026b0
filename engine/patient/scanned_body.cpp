#include "engine/patient/scanned_body.hpp"

#include <algorithm>

#include "engine/anatomy/distance_map.hpp"
#include "engine/patient/scanned_wall.hpp"

namespace ablate {
namespace {

using Piece = std::vector<std::size_t>;

constexpr double skin_mm = 2;
constexpr double diaphragm_mm = 3.5;
/// Ribs lie no deeper than this under the fascia, and the spine no deeper than the second.
constexpr double rib_depth_mm = 42;
constexpr double spine_depth_mm = 120;
constexpr double spine_half_width_mm = 50;
/// Soft tissue this near the liver may be the liver itself, where its label falls short.
constexpr double rim_mm = 3;

/// Returns a smooth shape for a mask, or null if it is empty. A `threshold` below 1/2 grows it.
SharedShape shape_of(const Mask& mask, float threshold) {
  glm::ivec3 low = mask.grid.size;
  glm::ivec3 high(-1);
  for (std::size_t index = 0; index < mask.values.size(); ++index) {
    if (mask.values[index] == 0) continue;
    low = glm::min(low, mask.grid.place(index));
    high = glm::max(high, mask.grid.place(index));
  }
  if (high.x < 0) return nullptr;
  Voxels<float> levels{{high - low + 5, mask.grid.position_mm(low - 2), mask.grid.axes_mm}};
  levels.values.resize(levels.grid.count());
  for (glm::ivec3 at = low; at.z <= high.z; ++at.z) {
    for (at.y = low.y; at.y <= high.y; ++at.y)
      std::copy_n(&mask.values[mask.grid.index(at)], high.x - low.x + 1,
                  &levels.values[levels.grid.index(at - low + 2)]);
  }
  levels = blurred(std::move(levels));
  // The blur rises by 1/2 over one voxel, so this makes the level a distance near the surface.
  const auto scale = static_cast<float>(2 * smallest(mask.grid.spacing_mm()));
  for (float& level : levels.values) level = scale * (level - threshold);
  if (std::ranges::max(levels.values) < 0) return nullptr;
  return std::make_shared<SampledShape>(std::move(levels));
}

Mask without_pieces(Mask mask, const std::function<bool(const Piece&)>& is_dropped) {
  for (const Piece& piece : connected_components(mask)) {
    if (!is_dropped(piece)) continue;
    for (const std::size_t index : piece) mask.values[index] = 0;
  }
  return mask;
}

class BodyFinder {
 public:
  BodyFinder(const TrunkScan& scan, const ScannedWall& wall, const Box& liver)
      : scan_(scan), wall_(wall), liver_(liver) {
    under_skin_ = scan.where([&](std::size_t index) {
                        return scan.is_body[index] != 0 && scan.is_unscanned[index] == 0 &&
                               wall.skin->level(position(index)) > skin_mm;
                      })
                      .values;
  }

  /// Bone is what is dense, holds cortex, and lies where ribs and spine do. Contrast raises both
  /// thresholds, as it raises the liver's value.
  [[nodiscard]] Mask bone() const {
    const float dense_hu = std::max(115.0F, scan_.liver_hu + 60);
    const float cortex_hu = std::clamp(1.6F * scan_.liver_hu + 110, 170.0F, 400.0F);
    const Mask dense = scan_.where([&](std::size_t index) {
      if (scan_.hu[index] < dense_hu || !is_free(index)) return false;
      const Vec3 point = position(index);
      const bool is_near_spine = std::abs(point.x - wall_.axis_mm.x) < spine_half_width_mm &&
                                 point.y < wall_.axis_mm.y - 15;
      return wall_.fascia->level(point) < (is_near_spine ? spine_depth_mm : rib_depth_mm);
    });
    return with_holes_filled(without_pieces(dense, [&](const Piece& piece) {
      return piece.size() < 12 ||
             std::ranges::none_of(
                 piece, [&](std::size_t index) { return scan_.hu[index] > cortex_hu; });
    }));
  }

  [[nodiscard]] Mask air() const {
    return scan_.where([&](std::size_t index) {
      return scan_.hu[index] < TrunkScan::air_hu && under_skin_[index] != 0 &&
             scan_.is_liver[index] == 0;
    });
  }

  /// Lung reaches the dome's height or the scan's top, and is denser than gas unless it is large.
  [[nodiscard]] Mask lung(const Mask& air) const {
    const std::size_t slice = scan_.grid.index({0, 0, 1});
    return with_holes_filled(without_pieces(air, [&](const Piece& piece) {
      const std::size_t top = std::ranges::max(piece);
      const bool is_high = position(top).z > liver_.high.z || top + slice >= scan_.hu.size() ||
                           scan_.is_unscanned[top + slice] != 0;
      const auto empty =
          std::ranges::count_if(piece, [&](std::size_t index) { return scan_.hu[index] < -950; });
      const double ml = 1e-3 * static_cast<double>(piece.size()) * scan_.grid.voxel_mm3();
      return !is_high || (3 * empty > std::ssize(piece) && ml < 400);
    }));
  }

  [[nodiscard]] Mask fat() const {
    return scan_.where([&](std::size_t index) {
      return scan_.hu[index] < TrunkScan::fat_hu && scan_.hu[index] >= TrunkScan::air_hu &&
             is_free(index);
    });
  }

  /// The diaphragm is too thin to be seen, and is put between the lung and what lies under it.
  [[nodiscard]] Mask diaphragm(const Mask& lung, const std::vector<float>& to_liver_mm,
                               const Shape& cavity) const {
    const std::vector<float> to_lung_mm = distance_to(lung).values;
    const std::size_t slice = scan_.grid.index({0, 0, 1});
    return scan_.where([&](std::size_t index) {
      if (to_lung_mm[index] > 3 * diaphragm_mm || under_skin_[index] == 0 ||
          scan_.is_liver[index] != 0)
        return false;
      const bool is_under_lung =
          lung.values[index] == 0 && index + 2 * slice < lung.values.size() &&
          lung.values[index + 2 * slice] != 0 && position(index).z < liver_.high.z + 10;
      return (is_under_lung || to_liver_mm[index] <= diaphragm_mm) &&
             cavity.level(position(index)) > 0;
    });
  }

  /// Returns soft tissue in the cavity that is at least a centimetre thick, and has no label.
  [[nodiscard]] Mask unlabelled_organs(const Mask& bone, const std::vector<float>& to_liver_mm,
                                       const Shape& cavity) const {
    constexpr float soft_hu = -12;
    constexpr double half_thickness_mm = 4.5;
    const Mask soft = scan_.where([&](std::size_t index) {
      return scan_.hu[index] > soft_hu && is_free(index) && bone.values[index] == 0 &&
             to_liver_mm[index] > rim_mm && cavity.level(position(index)) > 2;
    });
    const Mask thick = eroded(soft, half_thickness_mm);
    const Mask grown = dilated(thick, half_thickness_mm + 2);
    return scan_.where(
        [&](std::size_t index) { return (grown.values[index] & soft.values[index]) != 0; });
  }

 private:
  [[nodiscard]] Vec3 position(std::size_t index) const {
    return scan_.grid.position_mm(scan_.grid.place(index));
  }
  [[nodiscard]] bool is_free(std::size_t index) const {
    return under_skin_[index] != 0 && scan_.is_organ[index] == 0;
  }

  /// Fills marrow and a lung's vessels, but not an organ that a ring of bone or lung encloses.
  [[nodiscard]] Mask with_holes_filled(const Mask& mask) const {
    constexpr double max_hole_mm2 = 1200;
    const Mask whole = filled_by_slice(mask);
    Mask filled = mask;
    const std::size_t slice = scan_.grid.index({0, 0, 1});
    const double pixel_mm2 = scan_.grid.voxel_mm3() / scan_.grid.spacing_mm().z;
    for (std::size_t first = 0; first < mask.values.size(); first += slice) {
      Mask holes{{{scan_.grid.size.x, scan_.grid.size.y, 1}}, std::vector<std::uint8_t>(slice)};
      for (std::size_t at = 0; at < slice; ++at)
        holes.values[at] = whole.values[first + at] - mask.values[first + at];
      for (const Piece& hole : connected_components(holes)) {
        if (static_cast<double>(hole.size()) * pixel_mm2 > max_hole_mm2) continue;
        for (const std::size_t at : hole) filled.values[first + at] = 1;
      }
    }
    return filled;
  }

  const TrunkScan& scan_;
  const ScannedWall& wall_;
  Box liver_;
  std::vector<std::uint8_t> under_skin_;
};

SharedShape unscanned_shape(const TrunkScan& scan, const SharedShape& skin) {
  const Mask within = scan.where([&](std::size_t index) {
    return scan.is_unscanned[index] != 0 &&
           skin->level(scan.grid.position_mm(scan.grid.place(index))) > -3;
  });
  const SharedShape unscanned = shape_of(within, 0.5F);
  if (!unscanned) return nullptr;
  return make_shape(unscanned->bounds(), [=](const Vec3& point) {
    return std::min(unscanned->level(point), skin->level(point));
  });
}

}  // namespace

bool add_scanned_body(Anatomy& anatomy, const Tissues& tissues) {
  const TrunkScan scan(anatomy, tissues);
  const std::optional<ScannedWall> wall = find_wall(scan);
  if (!wall) return false;
  const BodyFinder finder(scan, *wall, anatomy.subject_bounds());
  const Mask bone = finder.bone();
  const Body body{wall->skin, find_cavity(scan, *wall, bone)};
  const Mask air = finder.air();
  const Mask lung = finder.lung(air);
  const Mask fat = finder.fat();
  const std::vector<float> to_liver_mm = distance_to({scan.grid, scan.is_liver}).values;

  std::vector<Region> found;
  const auto add = [&](std::string_view tissue, const SharedShape& shape) {
    if (shape) found.push_back({tissue_id(tissues, tissue), shape});
  };
  add("skin", body.skin);
  add("muscle", make_shape(body.skin->bounds(), [skin = body.skin](const Vec3& point) {
        return skin->level(point) - skin_mm;
      }));
  add(tissues[anatomy.fill].name, body.cavity);
  add("fat", shape_of(fat, 0.5F));
  // It is the fat between organs that sets them apart. A phantom has none.
  if (20 * std::ranges::count(fat.values, 1) > std::ranges::count(scan.is_liver, 1))
    add("unlabelled-organ",
        shape_of(finder.unlabelled_organs(bone, to_liver_mm, *body.cavity), 0.45F));
  // Gas is grown by the bowel's wall.
  add("bowel", shape_of(scan.where([&](std::size_t index) {
        return air.values[index] > lung.values[index];
      }),
                        0.08F));
  add("lung", shape_of(lung, 0.4F));
  add("diaphragm", shape_of(finder.diaphragm(lung, to_liver_mm, *body.cavity), 0.4F));
  add("bone", shape_of(bone, 0.36F));
  add(tissues[tissue_id(tissues, Role::unscanned)].name, unscanned_shape(scan, body.skin));

  std::erase_if(anatomy.regions, [&](const Region& region) {
    return tissues[region.tissue].role == Role::skin || tissues[region.tissue].role == Role::fat;
  });
  anatomy.regions.insert(anatomy.regions.begin(), found.begin(), found.end());
  anatomy.kind = CaseKind::patient;
  anatomy.body = body;
  return true;
}

}  // namespace ablate
