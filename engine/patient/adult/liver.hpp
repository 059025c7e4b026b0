#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/great_vessels.hpp"
#include "engine/patient/adult/height_field.hpp"
#include "engine/patient/adult/room.hpp"

namespace ablate::adult {

/// Returns the underside, which faces down, back and to the left.
[[nodiscard]] HeightField liver_underside(const Constitution& constitution);

/// Returns the liver as the cast of the room that is left above its underside, with its lobes and
/// fissures.
[[nodiscard]] SharedShape liver_form(const Constitution& constitution, const HeightField& floor,
                                     const Room& room, const GreatVessels& vessels);

/// Returns the falciform ligament where it leaves the liver, and the round ligament in its fissure.
[[nodiscard]] Region falciform_ligament(const Tissues& tissues, const Constitution& constitution,
                                        const Shape& liver, const Shape& cavity);

/// Where the portal vein forks, and where its left branch turns forward and ends, in the average
/// patient.
inline constexpr Vec3 portal_fork_mm{40, 14, 0};
inline constexpr Vec3 portal_bend_mm{11, 36, 17};
inline constexpr Vec3 portal_recess_mm{10, 60, 9};

}  // namespace ablate::adult
