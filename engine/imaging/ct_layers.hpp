#pragma once

#include "engine/imaging/own_contrast.hpp"
#include "engine/imaging/paint.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

inline constexpr float air_hu = -1000;

/// What the four channels of a CT's layers hold. Each is weighted by the share of a voxel that has
/// it.
struct CtValue {
  explicit CtValue(const glm::vec4& channels)
      : hu(channels.x), changeable(channels.y), synthetic(channels.z), mottle_hu(channels.w) {}

  double hu;          ///< Where the patient's own CT shows, what is added to it.
  double changeable;  ///< The share in which a burn or ice shows.
  double synthetic;   ///< The share that does not come from the patient's own CT.
  double mottle_hu;
};

/// `own` is null unless the patient has a CT of their own.
[[nodiscard]] inline ContrastPhase shown_phase(const CtScan& scan, const OwnContrast* own) {
  const bool is_as_read = own != nullptr && scan.is_planning() && !scan.protocol.given_phase;
  return is_as_read ? own->phase() : scan.protocol.phase();
}

/// Returns the anatomy, the complications and last the metal, as a scan shows them.
[[nodiscard]] std::vector<Layer> ct_layers(const CtScan& scan, const OwnContrast* own);

}  // namespace ablate
