#pragma once

#include "engine/assess/lesion.hpp"
#include "engine/assess/logbook.hpp"

namespace ablate {

/// One connected piece of destroyed tissue, without any burnt track that leads to it.
struct Zone {
  Extent extent;  ///< Its long axis is that of the nearest burn's probe.
  Vec3 centre_mm{};
};

void describe(auto& visit, Zone& zone) {
  describe(visit, zone.extent);
  visit("centre_mm", zone.centre_mm, reachable_range);
}

/// Returns the largest zones, largest first. `level` is the `lesion_level` of the fields, and
/// `axis` applies where no burn's is known.
[[nodiscard]] std::vector<Zone> find_zones(const FieldSet& fields, std::vector<float> level,
                                           const Logbook& log, const Vec3& axis);

}  // namespace ablate
