#include "engine/imaging/ct.hpp"

#include "engine/anatomy/tubes_shape.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/base/random.hpp"
#include "engine/imaging/paint.hpp"

namespace ablate {
namespace {

constexpr double pixel_mm = 0.75;
constexpr float air_hu = -1000;
constexpr float metal_hu = 3000;
constexpr float ice_hu = 1;
constexpr float lesion_below_liver_hu = 22;
constexpr float noise_hu = 19;
constexpr double thickness_mm = 2.5;

/// Returns a coat with four channels: the value in HU, the fraction that a lesion or ice can
/// change, the fraction that is new since the patient's own CT was taken, and the mottle in HU.
Layer coat(SharedShape shape, double hu, bool can_change = false, bool is_new = true,
           double mottle_hu = 0) {
  return {std::move(shape), {hu, can_change ? 1 : 0, is_new ? 1 : 0, mottle_hu}};
}

/// Returns whether a burn or ice shows in that tissue.
bool can_change(const Tissue& tissue) {
  return !tissue.is_blood() && tissue.plain_hu > 15 && tissue.plain_hu < 100;
}

/// Returns the air between a collapsed lung and the chest wall. It gathers on top.
SharedShape pneumothorax_shape(const SharedShape& lung, const Body& body,
                               const Complications& complications) {
  return make_shape(lung->bounds(), [lung, cavity = body.cavity, down = body.down,
                                     complications](const Vec3& point) {
    const double gap_mm = complications.pneumothorax_mm * (0.7 - glm::dot(point, down) / 110);
    return std::min({lung->level(point), gap_mm - cavity->level(point),
                     complications.is_left_lung ? -point.x : point.x});
  });
}

void add_coats(std::vector<Layer>& coats, const Region& region, const Tissue& tissue,
               bool has_contrast) {
  const bool is_new = tissue.role == Role::injected_fluid || region.is_added;
  const std::size_t whole = coats.size();
  coats.push_back(coat(region.shape, has_contrast ? tissue.contrast_hu : tissue.plain_hu,
                       can_change(tissue), is_new));
  for (const auto& [shape, look, echo] : region.details) {
    if (!look) continue;
    Layer part =
        coat(shape ? shape : region.shape, has_contrast ? look->contrast_hu : look->plain_hu,
             can_change(tissue), is_new, look->mottle_hu);
    (shape ? coats.emplace_back() : coats[whole]) = std::move(part);
  }
}

std::vector<Layer> coats_of(const CtScan& scan) {
  const Problem& problem = scan.scenario->problem;
  const Anatomy& anatomy = problem.anatomy;
  std::vector<Layer> coats;
  if (!anatomy.is_patient()) {
    const Tissue& fill = problem.tissues[anatomy.fill];
    coats.push_back(coat(make_shape(anatomy.domain,
                                    [&](const Vec3& point) {
                                      return anatomy.mesh && !anatomy.holds(point)
                                                 ? -1
                                                 : BoxShape(anatomy.domain).level(point);
                                    }),
                         scan.has_contrast ? fill.contrast_hu : fill.plain_hu, true, false));
  }
  for (const Detail& part : anatomy.body.table)
    coats.push_back(coat(part.shape, part.ct.value_or(Detail::OnCt()).plain_hu));
  for (const Region& region : anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    add_coats(coats, region, tissue, scan.has_contrast);
    if (tissue.role == Role::lung && anatomy.is_patient() &&
        scan.complications.pneumothorax_mm > 0) {
      coats.push_back(
          coat(pneumothorax_shape(region.shape, anatomy.body, scan.complications), air_hu));
    }
  }
  for (const Complications::Bleed& bleed : scan.complications.bleeds) {
    coats.push_back(coat(std::make_shared<SphereShape>(bleed.at_mm, bleed.radius_mm), 72));
    if (scan.has_contrast) {
      coats.push_back(coat(std::make_shared<SphereShape>(bleed.at_mm, bleed.radius_mm / 3), 190));
    }
  }
  for (const Probe& probe : scan.probes) {
    std::vector<Rod> rods = probe.metal();
    for (Rod& rod : rods) rod.radius += 0.45;  // A slice has a thickness, and metal blooms.
    coats.push_back(coat(std::make_shared<TubesShape>(std::move(rods)), metal_hu));
  }
  return coats;
}

/// Overlays the lesion, as it has shrunk, and the ice on the anatomy's HU values.
class TreatedTissue {
 public:
  explicit TreatedTissue(const CtScan& scan) : scan_(scan), fields_(scan.fields.get()) {
    if (fields_ == nullptr) return;
    const Tissues& tissues = scan.scenario->problem.tissues;
    lesion_hu_ = static_cast<float>(tissues[tissue_id(tissues, Role::liver)].plain_hu) -
                 lesion_below_liver_hu;
    level_ = lesion_level(*fields_);
    for (std::size_t node = 0; node < level_.size(); ++node) {
      if (level_[node] > -2 || fields_->temperature_c[node] < 10) {
        bounds_.include(fields_->mesh->nodes_mm[node]);
      }
    }
  }

  [[nodiscard]] bool is_near(const Vec3& point_mm) const {
    return bounds_.grown(2).contains(point_mm);
  }

  [[nodiscard]] float hu_at(const Vec3& point_mm, float hu, float changeable) const {
    if (!is_near(point_mm)) return hu;
    const Vec3 rest_mm = fields_->stress ? fields_->stress->rest_position(point_mm) : point_mm;
    const MeshPoint mesh_point = fields_->mesh->locator.locate(rest_mm);
    // The anatomy is painted at rest, but what lay here may have gone with the zone.
    if (fields_->stress && fields_->mesh->locator.locate(point_mm).sample(level_) > -1)
      hu = glm::mix(hu, untreated_hu(rest_mm).value_or(hu), changeable);
    const float dead = glm::smoothstep(-1.0F, 1.0F, mesh_point.sample(level_));
    const float frozen =
        1 - glm::smoothstep(-5.0F, 1.0F, mesh_point.sample(fields_->temperature_c));
    return glm::mix(hu, glm::mix(lesion_hu_, ice_hu, frozen), changeable * std::max(dead, frozen));
  }

 private:
  /// Returns nullopt unless there is soft tissue at that point.
  [[nodiscard]] std::optional<float> untreated_hu(const Vec3& rest_mm) const {
    const Problem& problem = scan_.scenario->problem;
    const Tissue& tissue = problem.tissues[problem.anatomy.tissue_at(rest_mm)];
    if (!problem.anatomy.holds(rest_mm) || !can_change(tissue)) return std::nullopt;
    if (problem.anatomy.ct) return ablate::hu_at(*problem.anatomy.ct, rest_mm);
    return static_cast<float>(scan_.has_contrast ? tissue.contrast_hu : tissue.plain_hu);
  }

  const CtScan& scan_;
  const FieldSet* fields_;
  std::vector<float> level_;
  Box bounds_;
  float lesion_hu_ = 0;
};

/// Returns smooth noise on a lattice that is turned, so that it shows in no slice.
double grain(const Vec3& point, std::uint64_t seed) {
  const glm::dmat3 turn(0.80, 0.48, -0.36, -0.36, 0.864, 0.352, 0.48, -0.152, 0.864);
  return smooth_noise(turn * point, seed);
}

/// Returns the texture of tissue, which is the same in every scan.
double mottle(const Vec3& point_mm) {
  return grain(point_mm / 3.2, 1);
}

float noise_at(const Vec3& point_mm, std::uint64_t seed) {
  return noise_hu * static_cast<float>(grain(point_mm / 1.15, seed));
}

Box scanned_box(const Anatomy& anatomy) {
  Box box = anatomy.is_patient() ? anatomy.body.skin->bounds() : anatomy.domain;
  for (const Detail& part : anatomy.body.table) box.include(part.shape->bounds());
  return anatomy.ct ? box.clipped(anatomy.ct->grid.bounds()) : box;
}

}  // namespace

glm::dmat3 ct_axes(CtPlane plane) {
  const Vec3 right = plane == CtPlane::sagittal ? Vec3(0, -1, 0) : Vec3(-1, 0, 0);
  const Vec3 down = plane == CtPlane::axial ? Vec3(0, -1, 0) : Vec3(0, 0, -1);
  return {right, down, glm::cross(right, down)};
}

VoxelGrid ct_grid(const Anatomy& anatomy, CtPlane plane, const Vec3& through_mm) {
  const Box box = scanned_box(anatomy);
  const glm::dmat3 axes = ct_axes(plane);
  const Vec3 &right = axes[0], &down = axes[1], &normal = axes[2];
  const glm::dvec2 size_mm(-glm::dot(box.size(), right), -glm::dot(box.size(), down));
  const Vec3 corner_mm = box.high + glm::dot(through_mm - box.high, normal) * normal;
  const double step_mm = std::max(pixel_mm, largest(box.size()) / 640);
  return {{glm::max(size_mm / step_mm, 2.0), 1},
          corner_mm + 0.5 * step_mm * (right + down),
          step_mm * axes};
}

Voxels<float> ct_slice(const CtScan& scan, const VoxelGrid& grid) {
  const TreatedTissue treatment(scan);
  const std::vector<Layer> coats = coats_of(scan);
  const auto seed = static_cast<std::uint64_t>(to_ticks(scan.at_s));
  const auto& patient_ct = scan.scenario->problem.anatomy.ct;
  const Levels levels =
      scan.scenario->problem.anatomy.is_generated ? Levels::distances : Levels::any_slope;
  // A generated slice is the mean of two sheets within its thickness, and then blurred.
  const bool is_thick = !patient_ct && grid.size.z == 1;
  const std::vector<double> offsets_mm =
      is_thick ? std::vector{-thickness_mm / 4, thickness_mm / 4} : std::vector{0.0};
  Voxels<float> slice{grid, std::vector<float>(grid.count())};
  for (const double offset_mm : offsets_mm) {
    VoxelGrid sheet = grid;
    sheet.origin_mm += offset_mm * glm::normalize(grid.axes_mm[2]);
    paint(sheet, {air_hu, 0, 0, 0}, coats, levels, [&](std::size_t index, const glm::vec4& value) {
      const Vec3 point_mm = sheet.position_mm(grid.place(index));
      const double synthetic = value.x + (value.w > 0 ? value.w * mottle(point_mm) : 0);
      double hu = synthetic;
      if (patient_ct) {
        const double noisy = synthetic + (value.z > 0 ? noise_at(point_mm, seed) : 0);
        hu = glm::mix(hu_at(*patient_ct, point_mm).value_or(air_hu), noisy, value.z);
      }
      const float own_noise =
          patient_ct && treatment.is_near(point_mm) ? noise_at(point_mm, seed) : 0;
      slice.values[index] +=
          (treatment.hu_at(point_mm, static_cast<float>(hu) - own_noise, value.y) + own_noise) /
          static_cast<float>(offsets_mm.size());
    });
  }
  if (patient_ct) return slice;
  slice = blurred(std::move(slice));
  for_each_index(grid.count(), [&](std::size_t index) {
    slice.values[index] += noise_at(grid.position_mm(grid.place(index)), seed);
  });
  return slice;
}

CtImage ct_volume(const CtScan& scan) {
  const Anatomy& anatomy = scan.scenario->problem.anatomy;
  const VoxelGrid grid =
      anatomy.ct ? anatomy.ct->grid : VoxelGrid::filling(scanned_box(anatomy), 1, 4e7);
  CtImage image{grid, std::vector<std::int16_t>(grid.count())};
  std::ranges::transform(ct_slice(scan, grid).values, image.values.begin(),
                         [](float hu) { return static_cast<std::int16_t>(std::lround(hu)); });
  return image;
}

}  // namespace ablate
