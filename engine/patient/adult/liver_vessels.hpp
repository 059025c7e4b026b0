#pragma once

#include "engine/patient/adult/great_vessels.hpp"
#include "engine/patient/adult/segments.hpp"

namespace ablate::adult {

struct LiverVessels {
  VesselTrees tubes;  ///< The portal veins with their arteries, and the hepatic veins.
  std::vector<Rod> ducts;
};

/// Grows a liver's vessels from their main branches. Each segment has a portal branch of its own,
/// and the hepatic veins run between them.
[[nodiscard]] LiverVessels liver_vessels(const Tissues& tissues, const Constitution& constitution,
                                         const Shape& liver, const Segments& segments,
                                         const GreatVessels& great);

}  // namespace ablate::adult
