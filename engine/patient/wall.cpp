#include "engine/patient/wall.hpp"

#include <algorithm>
#include <map>
#include <numbers>

namespace ablate {
namespace {

// These dimensions are assumed, not measured.
constexpr double muscle_mm = 14;
constexpr double fat_mm = 9;
constexpr double skin_mm = 2;
constexpr double trunk_over_liver = 1.3;  ///< The ratio of their widths.

constexpr double beyond_liver_mm = 90;
constexpr double pixel_mm = 2;

/// The convex hull of points projected onto the axial plane, stored as its support function: each
/// side has its outward normal in x and y, and the hull's extent along that normal in z.
class Outline {
 public:
  Outline() {
    for (std::size_t index = 0; index < sides_.size(); ++index) {
      const double turn = 2 * std::numbers::pi * static_cast<double>(index) / sides_.size();
      sides_[index] = {std::cos(turn), std::sin(turn), -infinity};
    }
  }

  void include(const Vec3& point, double padding_mm) {
    for (Vec3& side : sides_)
      side.z = std::max(side.z, side.x * point.x + side.y * point.y + padding_mm);
  }
  void include(const Outline& other, double padding_mm) {
    for (std::size_t index = 0; index < sides_.size(); ++index) {
      sides_[index].z = std::max(sides_[index].z, other.sides_[index].z + padding_mm);
    }
  }
  /// Includes the part of the shape that is within the slab.
  void include(const Shape& shape, const Box& slab, double padding_mm) {
    const Box box = shape.bounds().clipped(slab);
    if (box.empty()) return;
    const VoxelGrid grid = VoxelGrid::filling(box, 3, 3e5);
    for (std::size_t index = 0; index < grid.count(); ++index) {
      const Vec3 point = grid.position_mm(grid.place(index));
      if (shape.contains(point)) include(point, padding_mm);
    }
  }

  /// Includes its own mirror image in the plane at that x.
  void mirror(double x_mm) {
    const auto before = sides_;
    for (std::size_t index = 0; index < sides_.size(); ++index) {
      const Vec3& twin = before.at((sides_.size() * 3 / 2 - index) % sides_.size());
      sides_[index].z = std::max(sides_[index].z, twin.z - 2 * twin.x * x_mm);
    }
  }

  [[nodiscard]] Box bounds(const Box& slab) const {
    const auto reach = [&](std::size_t quarter) { return sides_[quarter * sides_.size() / 4].z; };
    return {{-reach(2), -reach(3), slab.low.z}, {reach(0), reach(1), slab.high.z}};
  }

  [[nodiscard]] bool empty() const { return sides_[0].z == -infinity; }

  [[nodiscard]] double level(const Vec3& point) const {
    double lowest = infinity;
    for (const Vec3& side : sides_)
      lowest = std::min(lowest, side.z - side.x * point.x - side.y * point.y);
    return lowest;
  }
  [[nodiscard]] SharedShape shape(const Box& box) const {
    VoxelGrid flat = VoxelGrid::filling(box, pixel_mm);
    flat.size.z = 2;
    const auto levels = std::make_shared<SampledShape>(
        sample_voxels<float>(flat, [&](const Vec3& point) { return level(point); }));
    return make_shape(box, [levels](const Vec3& point) { return levels->level(point); });
  }

 private:
  std::array<Vec3, 96> sides_{};
};

/// Returns the hull of the imported skin and the liver, slice by slice. Beyond the skin's ends, the
/// nearest slice is repeated. Returns null unless an imported skin surrounds the liver.
SharedShape imported_skin(const Anatomy& anatomy, TissueId skin, const Box& box) {
  constexpr double step_mm = 4;
  const auto region = std::ranges::find(anatomy.regions, skin, &Region::tissue);
  if (region == anatomy.regions.end()) return nullptr;
  const VoxelGrid grid = VoxelGrid::filling(box, step_mm);
  std::map<double, Outline> by_height;
  for (int layer = 0; layer < grid.size.z; ++layer) {
    Box slice = box;
    slice.low.z = grid.position_mm({0, 0, layer - 0.25}).z;
    slice.high.z = grid.position_mm({0, 0, layer + 0.25}).z;
    Outline outline;
    outline.include(*region->shape, slice, 1);
    if (outline.empty() || outline.level(anatomy.subject_bounds().centre()) < 0) continue;
    outline.include(*anatomy.organ, slice, skin_mm + 2);
    by_height.emplace(slice.high.z, outline);
  }
  if (by_height.empty()) return nullptr;
  return sample_shape(box, step_mm, [&](const Vec3& point) {
    const auto above = by_height.lower_bound(point.z);
    return (above == by_height.end() ? std::prev(above) : above)->second.level(point);
  });
}

/// Includes all in the CT that is thick and denser than lung, which leaves out the table.
void include_scanned_body(Outline& outline, const CtImage& ct, const Box& slab) {
  const VoxelGrid grid = VoxelGrid::filling(ct.grid.bounds().clipped(slab), 4);
  for (std::size_t index = 0; index < grid.count(); ++index) {
    const Vec3 point = grid.position_mm(grid.place(index));
    const auto is_flesh = [&](const Vec3& off) {
      return hu_at(ct, point + off).value_or(0) > -300;
    };
    if (std::ranges::all_of(std::array<Vec3, 5>{{{}, {8, 0, 0}, {-8, 0, 0}, {0, 8, 0}, {0, -8, 0}}},
                            is_flesh)) {
      outline.include(point, 9);
    }
  }
}

}  // namespace

void generate_wall(Anatomy& anatomy, const Tissues& tissues, bool is_symmetric) {
  const Box liver = anatomy.subject_bounds();
  const Box slab{liver.low - Vec3(400, 400, beyond_liver_mm),
                 liver.high + Vec3(400, 400, beyond_liver_mm)};
  const Box beside_liver{{slab.low.x, slab.low.y, liver.low.z - 20},
                         {slab.high.x, slab.high.y, liver.high.z + 20}};
  Outline cavity;
  Outline skin;
  for (const Region& region : anatomy.regions) {
    const Role role = tissues[region.tissue].role;
    const bool is_outer = role == Role::skin || role == Role::fat;
    Outline& outline = is_outer || role == Role::muscle || role == Role::bone ? skin : cavity;
    outline.include(*region.shape, beside_liver, role == Role::bone ? 12 : 4);
  }
  const bool has_scan = anatomy.ct && !anatomy.ct->grid.bounds().clipped(beside_liver).empty();
  if (has_scan) include_scanned_body(skin, *anatomy.ct, beside_liver);
  const Vec3 radii = 0.5 * liver.size() * Vec3(trunk_over_liver, 0.95, 0);
  for (int degrees = 0; degrees < 360 && !has_scan; degrees += 3) {
    const double turn = glm::radians(static_cast<double>(degrees));
    cavity.include(Vec3(liver.high.x - radii.x, liver.centre().y, 0) +
                       radii * Vec3(std::cos(turn), std::sin(turn), 0),
                   0);
  }
  if (is_symmetric && !has_scan) cavity.mirror(liver.high.x - radii.x);
  skin.include(cavity, has_scan ? skin_mm + 4 : muscle_mm + fat_mm + skin_mm);

  const Box box = skin.bounds(slab).grown(16);
  const SharedShape imported = imported_skin(anatomy, tissue_id(tissues, Role::skin), box);
  const Body body{imported ? imported : skin.shape(box), cavity.shape(box)};
  const SharedShape within = !imported ? body.cavity : make_shape(box, [=](const Vec3& point) {
    return std::min(body.cavity->level(point), imported->level(point) - skin_mm);
  });
  const auto below_skin = [&](double depth_mm) {
    return make_shape(box, [=](const Vec3& point) { return body.skin->level(point) - depth_mm; });
  };
  std::erase_if(anatomy.regions, [&](const Region& region) {
    return tissues[region.tissue].role == Role::skin || tissues[region.tissue].role == Role::fat;
  });
  anatomy.regions.insert(anatomy.regions.begin(),
                         {{tissue_id(tissues, Role::skin), body.skin},
                          {tissue_id(tissues, Role::fat), below_skin(skin_mm)},
                          {tissue_id(tissues, Role::muscle), below_skin(skin_mm + fat_mm)},
                          {anatomy.fill, within}});
  anatomy.kind = CaseKind::patient;
  anatomy.body = body;
}

}  // namespace ablate
