#include "engine/patient/v1/first_patient.hpp"

#include <utility>

#include "engine/patient/v1/liver_form.hpp"
#include "engine/patient/v1/liver_vessels.hpp"
#include "engine/patient/v1/torso.hpp"
#include "engine/patient/v1/viscera.hpp"

namespace ablate::v1 {

Patient generate_patient(const Physique& physique, const Tissues& tissues) {
  constexpr double usual_fat_mm = 10;
  Anatomy anatomy = Anatomy::around_liver(tissues, liver_form(physique));
  const Region liver = std::exchange(anatomy.regions, {}).front();
  torso::add_wall(anatomy, tissues, physique.fat_mm.value_or(usual_fat_mm));
  add_viscera(anatomy, tissues);
  anatomy.regions.push_back(liver);
  anatomy.segment_at = liver_segment;
  anatomy.is_generated = true;
  anatomy.is_coarse = physique.has_cirrhosis;
  VesselTrees vessels = add_liver_vessels(anatomy, tissues, physique.seed);
  // The first two tubes are the great vessels.
  vessels.at(0).name = "Aorta";
  vessels.at(1).name = "Inferior vena cava";
  return {std::move(anatomy), std::move(vessels)};
}

}  // namespace ablate::v1
