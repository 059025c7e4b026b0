#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/constitution.hpp"
#include "engine/patient/adult/height_field.hpp"
#include "engine/patient/adult/room.hpp"

namespace ablate::adult {

/// Each of these moulds its organs to the room, and adds them.
void add_kidneys(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                 Room& room);
void add_adrenals(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room);
void add_gallbladder(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                     const HeightField& liver_underside, Room& room);
void add_spleen(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                Room& room);
void add_pancreas(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room);

inline constexpr Vec3 gallbladder_neck_mm{49, 26, -10};

}  // namespace ablate::adult
