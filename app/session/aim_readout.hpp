#pragma once

#include <QString>

#include "app/session/session.hpp"

namespace ablate::app {

/// Where the nearest tumour's centre is from the centre of the held probe's zone, at this breath.
struct AimReadout {
  [[nodiscard]] QString text() const;

  double ahead_mm = 0;  ///< Negative once the probe has gone too far.
  double aside_mm = 0;
};

/// Returns nullopt unless the user has asked for it in a practice that has a probe and a tumour.
[[nodiscard]] std::optional<AimReadout> aim_readout_of(Session& session);

}  // namespace ablate::app
