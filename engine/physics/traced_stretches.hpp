#pragma once

#include <map>

#include "engine/mesh/nearest_point.hpp"
#include "engine/physics/blood_flow.hpp"

namespace ablate {

/// Finds the stretch of centre line whose blood fills a point of an imported lumen.
class TracedStretches {
 public:
  /// `blood` must outlive this object.
  TracedStretches(const Problem& problem, const BloodFlow& blood);

  /// Returns an index into `BloodFlow::stretches`, or nullopt unless the region is traced.
  [[nodiscard]] std::optional<std::uint32_t> at(const Vec3& point_mm, const Region* region) const;

 private:
  struct Lines {
    std::vector<std::uint32_t> stretches;
    NearestPoint middles;
  };

  const BloodFlow& blood_;
  std::map<TissueId, Lines> lines_;
};

}  // namespace ablate
