#include "engine/imaging/own_contrast.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// Without contrast a healthy liver is below the first of these, and blood below the second.
constexpr double enhanced_liver_hu = 80;
constexpr double enhanced_blood_hu = 90;
/// In the portal phase the aorta is seldom brighter than this.
constexpr double arterial_aorta_hu = 260;

std::optional<double> median_hu(const CtImage& ct, const Shape& shape) {
  const Box box = shape.bounds().clipped(ct.grid.bounds());
  if (box.empty()) return std::nullopt;
  const VoxelGrid grid = VoxelGrid::filling(box, 1, 2e4);
  std::vector<float> values =
      sample_voxels<float>(grid, [&](const Vec3& point) {
        return shape.contains(point) ? hu_at(ct, point).value_or(unscanned_hu) : unscanned_hu;
      }).values;
  std::erase(values, unscanned_hu);
  if (values.empty()) return std::nullopt;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace

OwnContrast::OwnContrast(const Problem& problem) : problem_(problem) {
  const Anatomy& anatomy = problem.anatomy;
  const double typical_hu = problem.tissues[tissue_id(problem.tissues, Role::liver)].plain_hu;
  const double liver_hu =
      anatomy.organ ? median_hu(*anatomy.ct, *anatomy.organ).value_or(typical_hu) : typical_hu;
  double artery_hu = 0;
  double vein_hu = 0;
  for (const Region& region : anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    if (!region.is_labelled || !tissue.is_blood()) continue;
    double& brightest_hu = tissue.role == Role::artery ? artery_hu : vein_hu;
    brightest_hu = std::max(brightest_hu, median_hu(*anatomy.ct, *region.shape).value_or(0));
  }
  if (artery_hu > arterial_aorta_hu ||
      (artery_hu > 2 * enhanced_blood_hu && liver_hu < enhanced_liver_hu)) {
    phase_ = ContrastPhase::arterial;
  } else if (liver_hu > enhanced_liver_hu || std::min(vein_hu, artery_hu) > enhanced_blood_hu) {
    phase_ = ContrastPhase::portal;
  }
  plain_liver_hu_ = phase_ == ContrastPhase::plain || !anatomy.is_ct_hounsfield
                        ? liver_hu
                        : std::min(liver_hu, typical_hu);
}

double OwnContrast::enhancement_hu(const Region& region) const {
  if (phase_ == ContrastPhase::plain) return 0;
  const double plain_hu = problem_.tissues[region.tissue].plain_hu;
  return std::max(median_hu(*problem_.anatomy.ct, *region.shape).value_or(plain_hu) - plain_hu,
                  0.0);
}

double OwnContrast::change_hu(const Region& region, ContrastPhase phase) const {
  const Tissue& tissue = problem_.tissues[region.tissue];
  const bool enhances = tissue.contrast_hu > tissue.plain_hu && tissue.role != Role::lung;
  if (phase == phase_ || !region.is_labelled || !enhances || !problem_.anatomy.is_ct_hounsfield)
    return 0;
  return tissue.enhancement_hu(phase) - enhancement_hu(region);
}

}  // namespace ablate
