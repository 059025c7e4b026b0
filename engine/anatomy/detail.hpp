#pragma once

#include <optional>

#include "engine/anatomy/shape.hpp"
#include "engine/tissue/contrast.hpp"

namespace ablate {

/// A part of a region that only the images tell apart, such as marrow, or gas in the bowel. Physics
/// and scoring take it for the region's tissue.
struct Detail {
  struct OnCt {
    double plain_hu = 0;
    double contrast_hu = 0;        ///< In the portal phase.
    double mottle_hu = 0;          ///< How far it varies over a few millimetres.
    std::optional<Uptake> uptake;  ///< If nullopt, that of its tissue.
  };
  /// As in `Tissue`.
  struct OnUltrasound {
    double echo = 1;
    double attenuation_db_cm = 0.55;
    double impedance_mrayl = 1.66;
    /// The echo of microbubbles in the arterial, portal and late phases, where 1 is that of the
    /// liver at its brightest. If nullopt, it follows the enhancement on CT.
    std::optional<Vec3> bubbles;
  };

  SharedShape shape;  ///< If null, this is how the whole region looks.
  std::optional<OnCt> ct;
  std::optional<OnUltrasound> ultrasound;
};

}  // namespace ablate
