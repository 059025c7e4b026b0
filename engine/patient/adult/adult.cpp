#include "engine/patient/adult/adult.hpp"

#include <algorithm>

#include "engine/anatomy/tubes_shape.hpp"
#include "engine/patient/adult/body_wall.hpp"
#include "engine/patient/adult/chest.hpp"
#include "engine/patient/adult/diaphragm.hpp"
#include "engine/patient/adult/gut.hpp"
#include "engine/patient/adult/liver.hpp"
#include "engine/patient/adult/liver_vessels.hpp"
#include "engine/patient/adult/solid_organs.hpp"
#include "engine/patient/adult/twigs.hpp"

namespace ablate::adult {
namespace {

SharedShape shape_of(const VesselTrees& tubes, TissueId tissue) {
  std::vector<Rod> rods;
  for (const Tube& tube : tubes) {
    if (tube.tissue == tissue) rods.push_back(tube.rod);
  }
  return std::make_shared<TubesShape>(std::move(rods));
}

/// Lays the small vessels of the mesentery into the cavity's fat.
void add_mesentery(Anatomy& anatomy, const Constitution& constitution) {
  const SharedShape cavity = anatomy.body.cavity;
  const auto space = [cavity](const Vec3& point) { return cavity->level(point) - 2; };
  const SharedShape twigs =
      twigs_in({{-118, -10, lowest_mm}, {100, 120, -15}}, space, constitution.loose({0, 36, -78}),
               380, 0.55, constitution.random("mesentery"));
  std::ranges::find(anatomy.regions, cavity, &Region::shape)
      ->details.push_back({twigs, {{35, 125}}});
}

/// Adds the liver with its ligament, ducts and vessels, and the great vessels last of all.
VesselTrees add_liver(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                      const LiverVessels& vessels, const GreatVessels& great) {
  anatomy.regions.push_back({tissue_id(tissues, Role::liver), anatomy.organ});
  if (constitution.has_cirrhosis) {
    const Tissue& liver = tissues[tissue_id(tissues, Role::liver)];
    anatomy.regions.back().details = {{.ct = {{liver.plain_hu, liver.contrast_hu - 6, 9}}}};
  }
  anatomy.regions.push_back(
      falciform_ligament(tissues, constitution, *anatomy.organ, *anatomy.body.cavity));
  anatomy.regions.push_back(
      {tissue_id(tissues, "bile-duct"), std::make_shared<TubesShape>(vessels.ducts)});
  VesselTrees tubes = vessels.tubes;
  for (Tube tube : great.tubes) {
    if (tube.parent) *tube.parent += vessels.tubes.size();
    tubes.push_back(tube);
  }
  for (const char* name : {"artery", "portal-vein", "hepatic-vein", "renal-vein"})
    anatomy.regions.push_back(
        {tissue_id(tissues, name), shape_of(tubes, tissue_id(tissues, name)), true});
  anatomy.regions.insert(anatomy.regions.end(), {great.aorta, great.cava});
  return tubes;
}

}  // namespace

Patient generate_patient(const Physique& physique, const Tissues& tissues) {
  const Constitution constitution(physique);
  const auto trunk = std::make_shared<Trunk>(constitution);
  Anatomy anatomy{.fill = tissue_id(tissues, Role::filler),
                  .segment_at = Segments(constitution),
                  .is_generated = true,
                  .is_coarse = physique.has_cirrhosis};
  add_body_wall(anatomy, tissues, trunk, constitution);
  add_mesentery(anatomy, constitution);

  const SharedShape abdomen = below_diaphragm(*trunk, constitution);
  const GreatVessels great(tissues, constitution);
  const Region gullet = oesophagus(tissues, constitution);
  add_chest(anatomy, tissues, constitution, abdomen,
            {great.aorta.shape, great.cava.shape, gullet.shape});
  anatomy.regions.push_back(gullet);

  // The firm organs come first, and the soft ones give way to them.
  Room room([&](const Vec3& point) {
    return std::min(trunk->cavity_level(point), abdomen->level(point));
  });
  room.take(inset(great.aorta.shape, -1));
  const SharedShape legs = crura(constitution);
  room.take(legs);
  anatomy.regions.push_back({.tissue = tissue_id(tissues, Role::diaphragm),
                             .shape = legs,
                             .name = "Crus of the diaphragm"});
  add_kidneys(anatomy, tissues, constitution, room);
  add_adrenals(anatomy, tissues, constitution, room);
  const HeightField underside = liver_underside(constitution);
  add_gallbladder(anatomy, tissues, constitution, underside, room);
  Room beside_gullet = room;
  beside_gullet.take(gullet.shape);
  anatomy.organ = liver_form(constitution, underside, beside_gullet, great);
  anatomy.domain = anatomy.organ->bounds().grown(Anatomy::margin_around_liver_mm);
  const LiverVessels vessels =
      liver_vessels(tissues, constitution, *anatomy.organ, Segments(constitution), great);
  room.take(anatomy.organ);
  add_spleen(anatomy, tissues, constitution, room);
  room.take(great.cava.shape);
  room.take(great.branches);
  add_pancreas(anatomy, tissues, constitution, room);
  room.draw_towards(anatomy.organ, 14 - 2 * constitution.visceral_fat_mm);
  add_duodenum(anatomy, tissues, constitution, room);
  add_stomach(anatomy, tissues, constitution, room);
  add_colon(anatomy, tissues, constitution, room);
  room.draw_towards(nullptr, 0);
  add_small_bowel(anatomy, tissues, constitution, room);
  VesselTrees tubes = add_liver(anatomy, tissues, constitution, vessels, great);
  return {std::move(anatomy), std::move(tubes)};
}

}  // namespace ablate::adult
