#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/nearest_point.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// Sets how far from the focus each piece of a vessel stays in full view, by its width. One that is
/// wide enough to bleed stays so for 56 mm at least.
void set_reaches(Mesh& mesh, const Shape& lumen);

/// Fades a patient's parts with their distance from the liver, so that none ends at an edge.
class FadeFromLiver {
 public:
  explicit FadeFromLiver(const Anatomy& anatomy);

  /// The mesh is whole to `from_mm` from the liver, and gone at `to_mm` and at the faces of
  /// `limits`.
  void apply(Mesh& mesh, double from_mm, double to_mm, const Box& limits) const;

 private:
  SharedShape liver_;
  NearestPoint capsule_;
};

/// Drops the triangles that have faded out.
void drop_unseen(Mesh& mesh);

}  // namespace ablate::gpu
