#pragma once

#include <set>

#include "engine/anatomy/scan.hpp"

namespace ablate {

struct LiverEvidence {
  std::vector<Vec3> samples_mm;      ///< Spread through the liver.
  std::set<std::string> frame_uids;  ///< As in `Segmentation`.
};

/// Returns questions if the liver was drawn on another scan, or does not lie on the CT's liver.
[[nodiscard]] Remarks check_scan(const Scan& scan, const LiverEvidence& liver);

}  // namespace ablate
