#include "engine/io/guess/anatomy_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <numeric>

#include "engine/anatomy/distance_map.hpp"
#include "engine/io/guess/tissue_names.hpp"

namespace ablate {
namespace {

constexpr double ray_step_mm = 2;
constexpr double enclosing_reach_mm = 90;
constexpr double touching_mm = 8;
constexpr std::size_t ray_origins = 150;

/// Roundness is the radius of the largest ball within a body over that of a ball of its volume. A
/// ball has 1, a lobed tumour about 0.6, and a tube of ten diameters 0.4.
constexpr double min_tumour_roundness = 0.42;
constexpr double max_tube_roundness = 0.68;

struct OrganLimits {
  std::string_view tissue;
  double max_ml;
  double min_left_mm;  ///< How far its centre lies to the left of the liver's, at least.
};

/// Generous limits, which only have to tell one numbering from another.
constexpr std::array<OrganLimits, 7> organ_limits{{{"spleen", 3000, 50},
                                                   {"stomach", 2500, 0},
                                                   {"pancreas", 300, 0},
                                                   {"heart", 1800, 0},
                                                   {"kidney", 900, -infinity},
                                                   {"gallbladder", 250, -infinity},
                                                   {"adrenal", 40, -infinity}}};

struct Piece {
  double volume_mm3 = 0;
  std::optional<double> roundness;  ///< Unknown for a few voxels.
  std::vector<Vec3> samples_mm;
};

/// Returns the connected pieces, largest first, up to 50.
std::vector<Piece> pieces_of(const Segmentation& segmentation, const Structure& structure) {
  const Vec3 size = segmentation.bounds(structure).size() + 1.0;
  const Mask mask = segmentation.mask_of(structure, std::cbrt(size.x * size.y * size.z / 3e5));
  const Voxels<float> depth = depth_within(mask);
  std::vector<Piece> pieces;
  for (const std::vector<std::size_t>& voxels : connected_components(mask)) {
    Piece& piece = pieces.emplace_back();
    piece.volume_mm3 = static_cast<double>(voxels.size()) * mask.grid.voxel_mm3();
    double radius_mm = 0;
    for (std::size_t at = 0; at < voxels.size(); ++at) {
      radius_mm = std::max<double>(radius_mm, depth.values[voxels[at]]);
      if (at % (voxels.size() / ray_origins + 1) == 0)
        piece.samples_mm.push_back(mask.grid.position_mm(mask.grid.place(voxels[at])));
    }
    if (voxels.size() >= 30) {
      piece.roundness = (radius_mm - 0.25 * smallest(mask.grid.spacing_mm())) /
                        std::cbrt(0.75 * piece.volume_mm3 / std::numbers::pi);
    }
    if (pieces.size() == 50) break;
  }
  return pieces;
}

/// Returns the share of the volume that is in pieces for which `holds` is true.
template <class Predicate>
double share_of(const std::vector<Piece>& pieces, const Predicate& holds) {
  double all = 1e-9;
  double chosen = 0;
  for (const Piece& piece : pieces) {
    all += piece.volume_mm3;
    if (holds(piece)) chosen += piece.volume_mm3;
  }
  return chosen / all;
}

}  // namespace

AnatomyCheck::AnatomyCheck(const Segmentation& segmentation, const Structure& liver)
    : segmentation_(segmentation),
      liver_(segmentation.mask_of(liver, 3)),
      to_index_(glm::inverse(liver_.grid.axes_mm)),
      bounds_(segmentation.bounds(liver)),
      centre_mm_(mean_of(segmentation.samples_mm(liver))),
      liver_ml_(segmentation.volume_ml(liver)) {}

double AnatomyCheck::share_meeting_liver(const std::vector<Vec3>& points, double reach_mm) const {
  double met = 0;
  for (const Vec3& point : points) {
    if (bounds_.distance(point) > reach_mm + 5) continue;
    const Vec3 start = to_index_ * (point - liver_.grid.origin_mm) + 0.5;
    for (int side = 0; side < 27; ++side) {
      if (side == 13) continue;
      const glm::ivec3 towards = glm::ivec3(side % 3, side / 3 % 3, side / 9) - 1;
      const Vec3 step = to_index_ * glm::normalize(Vec3(towards)) * ray_step_mm;
      for (int count = 0; count * ray_step_mm <= reach_mm; ++count) {
        const glm::ivec3 at = glm::floor(start + step * static_cast<double>(count));
        if (!liver_.grid.contains(at) || liver_.values[liver_.grid.index(at)] == 0) continue;
        ++met;
        break;
      }
    }
  }
  return met / 26 / std::max(static_cast<double>(points.size()), 1.0);
}

double AnatomyCheck::enclosure(const Structure& structure) const {
  return share_meeting_liver(segmentation_.samples_mm(structure, ray_origins), enclosing_reach_mm);
}

bool AnatomyCheck::touches_liver(const Structure& structure) const {
  return share_meeting_liver(segmentation_.samples_mm(structure, 2000), touching_mm) > 0;
}

bool AnatomyCheck::is_sizeable(const Structure& structure) const {
  const double ml = segmentation_.volume_ml(structure);
  const bool is_near = !segmentation_.bounds(structure).clipped(bounds_.grown(100)).empty();
  return (ml >= 2 && is_near) || (ml >= 0.05 && touches_liver(structure));
}

bool AnatomyCheck::is_liver_in_one_piece() const {
  const auto pieces = connected_components(liver_);
  const auto voxels = static_cast<double>(std::ranges::count(liver_.values, 1));
  return !pieces.empty() && static_cast<double>(pieces[0].size()) > 0.9 * voxels;
}

std::string AnatomyCheck::tumour_misfit(const Structure& structure, bool is_from_number) const {
  const std::vector<Piece> pieces = pieces_of(segmentation_, structure);
  const double apart = share_of(pieces, [&](const Piece& piece) {
    if (!is_from_number) return share_meeting_liver(piece.samples_mm, 2 * touching_mm) == 0;
    return share_meeting_liver(piece.samples_mm, enclosing_reach_mm) < 0.35;
  });
  if (apart > 0.2)
    return apart > 0.9 ? "does not lie in the liver" : "lies partly outside the liver";
  const double slender = share_of(pieces, [](const Piece& piece) {
    return piece.roundness.value_or(1) < min_tumour_roundness;
  });
  if (slender > 0.5) return "is not compact";
  return segmentation_.volume_ml(structure) > 0.6 * liver_ml_ ? "is nearly as large as the liver"
                                                              : "";
}

std::string AnatomyCheck::organ_misfit(const Structure& structure, std::string_view tissue) const {
  const Vec3 centre_mm = mean_of(segmentation_.samples_mm(structure));
  const double ml = segmentation_.volume_ml(structure);
  if (tissue == no_tissue) return bounds_.distance(centre_mm) < 70 ? "lies near the liver" : "";
  if (tissue == "gallbladder" && !touches_liver(structure)) return "lies far from the liver";
  const auto* limits = std::ranges::find(organ_limits, tissue, &OrganLimits::tissue);
  if (limits == organ_limits.end()) return {};
  if (ml > limits->max_ml) return "is too large";
  if (!segmentation_.is_oriented) return {};
  const bool is_too_high =
      tissue == "kidney" && centre_mm.z > bounds_.high.z - 0.25 * bounds_.size().z;
  const bool is_too_low = tissue == "heart" && centre_mm.z < centre_mm_.z;
  const bool is_misplaced = centre_mm_.x - centre_mm.x < limits->min_left_mm;
  return is_too_high || is_too_low || is_misplaced ? "is not where that organ lies" : "";
}

std::string AnatomyCheck::misfit(const Structure& structure, std::string_view tissue,
                                 bool is_from_number) const {
  if (tissue == "tumour") return tumour_misfit(structure, is_from_number);
  if (tissue == "liver") return {};
  if (tissue.ends_with("-vein") || tissue == "artery") {
    // A scan of a few slices cuts any vessel to a stub.
    if (segmentation_.grid.bounds().size().z < 60) return {};
    const double round = share_of(pieces_of(segmentation_, structure), [](const Piece& piece) {
      return piece.roundness.value_or(0) > max_tube_roundness && piece.volume_mm3 > 1000;
    });
    const bool is_bulky = round > 0.6 || segmentation_.volume_ml(structure) > 700;
    if (is_bulky) return "is not tubular";
    const bool is_apart = is_from_number && tissue == "portal-vein" &&
                          segmentation_.bounds(structure).clipped(bounds_.grown(20)).empty();
    return is_apart ? "lies far from the liver" : "";
  }
  if (tissue == "lung" && segmentation_.is_oriented &&
      segmentation_.bounds(structure).high.z <
          bounds_.high.z - (is_from_number ? 0.1 : 0.25) * bounds_.size().z)
    return "lies within the belly";
  const bool may_be_within = tissue == "bile-duct" || tissue == "gallbladder" || tissue == "skin";
  if (!may_be_within &&
      enclosure(structure) > (is_from_number && tissue != "adrenal" ? 0.65 : 0.85))
    return "lies within the liver";
  return is_from_number ? organ_misfit(structure, tissue) : "";
}

Remarks CutEnds::remarks() const {
  if (std::isinf(bottom_mm) && std::isinf(top_mm)) return {};
  const char* lower = std::isinf(top_mm) ? "bottom" : "top and bottom";
  return {.questions = {fmt::format(
              "The liver ends flat at its {}, so the scan cuts it off, and what lies beyond is "
              "unknown. Is all that you mean to treat well within it?",
              std::isinf(bottom_mm) ? "top" : lower)}};
}

CutEnds cut_ends_of(const Segmentation& segmentation, const Structure& liver) {
  constexpr double min_cut_mm2 = 1000;
  const Mask mask = segmentation.mask_of(liver, 2);
  const Vec3 spacing = mask.grid.spacing_mm();
  const Vec3 upward = glm::transpose(mask.grid.axes_mm)[2] / spacing;
  int axis = 0;
  for (const int other : {1, 2})
    axis = std::abs(upward[other]) > std::abs(upward[axis]) ? other : axis;
  std::vector<double> areas_mm2(mask.grid.size[axis]);
  for (std::size_t index = 0; index < mask.values.size(); ++index)
    areas_mm2[mask.grid.place(index)[axis]] +=
        mask.values[index] * mask.grid.voxel_mm3() / spacing[axis];
  std::erase(areas_mm2, 0);
  if (upward[axis] > 0) std::ranges::reverse(areas_mm2);
  // A dome's section grows in step with the depth, so its last slice has at most a third of this
  // one.
  const auto deeper = static_cast<std::ptrdiff_t>(std::max(2.0, std::round(10 / spacing[axis])));
  if (std::ssize(areas_mm2) <= deeper) return {};
  const auto is_flat = [&](const auto& end) {
    return end[0] > std::max(min_cut_mm2, 0.5 * end[deeper]);
  };
  const Box bounds = segmentation.bounds(liver).grown(0.5 * segmentation.grid.spacing_mm()[axis]);
  return {.bottom_mm = is_flat(areas_mm2.rbegin()) ? bounds.low.z : -infinity,
          .top_mm = is_flat(areas_mm2.begin()) ? bounds.high.z : infinity};
}

}  // namespace ablate
