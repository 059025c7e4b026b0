#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/constitution.hpp"
#include "engine/patient/adult/room.hpp"

namespace ablate::adult {

/// Each of these moulds its part to the room, and adds it with its wall, its contents and its gas.
void add_stomach(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                 Room& room);
void add_duodenum(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room);
void add_colon(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
               Room& room);
/// Coils loops into the room that is left.
void add_small_bowel(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                     Room& room);

/// Returns the oesophagus, which comes down through the chest before the room there is shared out.
[[nodiscard]] Region oesophagus(const Tissues& tissues, const Constitution& constitution);

}  // namespace ablate::adult
