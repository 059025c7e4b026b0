#include "engine/patient/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/patient/fitted_chest.hpp"
#include "engine/patient/scanned_body.hpp"
#include "engine/patient/wall.hpp"

namespace ablate {

Remarks complete_patient(Anatomy& anatomy, const Tissues& tissues, const Heights& labelled) {
  if (anatomy.takes_tissue_from_ct && add_scanned_body(anatomy, tissues)) {
    return {
        {"Skin, fat, muscle, bone, lung and gas are taken from the CT. Other organs without a "
         "label, and all beyond the scan, count as organs at risk."}};
  }
  anatomy.takes_tissue_from_ct = false;
  const bool has_only_liver = std::ranges::all_of(anatomy.regions, [&](const Region& region) {
    return region.shape->bounds().low.x > anatomy.domain.low.x &&
           !tissues[region.tissue].is_of_wall();
  });
  generate_wall(anatomy, tissues, has_only_liver);
  anatomy.generated_parts = add_fitted_chest(anatomy, tissues);
  anatomy.generated_parts.insert(anatomy.generated_parts.begin(), "body wall");
  if (std::isfinite(labelled.low_mm) || std::isfinite(labelled.high_mm)) {
    const auto level = [labelled, skin = anatomy.body.skin](const Vec3& point) {
      return std::min(std::max(labelled.low_mm - point.z, point.z - labelled.high_mm),
                      skin->level(point));
    };
    anatomy.regions.insert(
        std::ranges::find(anatomy.regions, anatomy.organ, &Region::shape),
        {tissue_id(tissues, Role::unscanned), make_shape(anatomy.body.skin->bounds(), level)});
  }
  return {
      {fmt::format("These are generated, and are not the patient's: {}. Bowel and other organs "
                   "that the files lack are no obstacle.",
                   fmt::join(anatomy.generated_parts, ", "))}};
}

}  // namespace ablate
