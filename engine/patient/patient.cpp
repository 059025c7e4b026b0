#include "engine/patient/patient.hpp"

#include <algorithm>

#include "engine/base/random.hpp"
#include "engine/patient/liver_form.hpp"
#include "engine/patient/liver_vessels.hpp"
#include "engine/patient/torso.hpp"
#include "engine/patient/viscera.hpp"

namespace ablate {

Patient generate_patient(const Physique& physique, const Tissues& tissues) {
  Anatomy anatomy = Anatomy::around_liver(tissues, liver_form(physique));
  const Region liver = std::exchange(anatomy.regions, {}).front();
  torso::add_wall(anatomy, tissues, physique.fat_mm);
  add_viscera(anatomy, tissues);
  anatomy.regions.push_back(liver);
  anatomy.is_generated = true;
  anatomy.is_coarse = physique.has_cirrhosis;
  VesselTrees vessels = add_liver_vessels(anatomy, tissues, physique.seed);
  return {std::move(anatomy), std::move(vessels)};
}

double echo_strength(Echo echo) {
  constexpr std::array strengths{dark_tumour_echo, 3.0, 0.68};
  return strengths.at(static_cast<std::size_t>(echo));
}

void add_nodule(Anatomy& anatomy, const Tissues& tissues, const Nodule& nodule) {
  const double lobe_amplitude = nodule.is_outlined ? 0 : 0.07;
  const double radius_mm = nodule.diameter_mm / 2;
  const auto level = [centre = nodule.centre_mm, radius_mm, lobe_amplitude,
                      organ = anatomy.organ](const Vec3& point) {
    const double nodule_level =
        radius_mm * (1 + lobe_amplitude * smooth_noise(point / (0.8 * radius_mm), 1)) -
        glm::distance(point, centre);
    return organ ? std::min(nodule_level, organ->level(point)) : nodule_level;
  };
  const Box bounds =
      Box{nodule.centre_mm, nodule.centre_mm}.grown((1 + lobe_amplitude) * radius_mm);
  const auto first_vessel = std::ranges::find_if(
      anatomy.regions, [&](const Region& region) { return tissues[region.tissue].is_blood(); });
  anatomy.regions.insert(first_vessel, {.tissue = tissue_id(tissues, Role::tumour),
                                        .shape = make_shape(bounds, level),
                                        .echo = echo_strength(nodule.echo),
                                        .is_added = !nodule.is_outlined});
}

}  // namespace ablate
