#pragma once

#include <map>

#include "engine/physics/problem.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

/// What a region is drawn as. The first four are the channels in the cut's tissue map.
enum class PartKind : std::uint8_t {
  organ,
  tumour,
  vessel,
  other,
  bone,
  ligament,
  skin,
  furnishing,
  hidden
};

[[nodiscard]] PartKind kind_of(const Problem& problem, const Region& region);
/// Returns its kind as a surface. A duct is drawn as a vessel, and an organ that would hide the
/// liver is shown only on the cut.
[[nodiscard]] PartKind drawn_kind(const Problem& problem, const Region& region);

/// Returns the tissue's name as the window writes it, such as "Portal vein".
[[nodiscard]] std::string title_of(const Tissue& tissue);

/// Returns the region's own name, or else its tissue's.
[[nodiscard]] std::string title_of(const Problem& problem, const Region& region);

struct AnatomyPart {
  PartKind kind = PartKind::other;
  std::string title;  ///< In the legend, unless it is empty.
  glm::vec3 colour{};
  TissueMesh mesh;
  SharedShape shape;  ///< Null if the part is not a region.
  Finish finish;      ///< Of a part of the outside.
  /// Of a part that is labelled: where its label may stand, with the surface's normal there.
  std::vector<Ray> anchors;
};

/// Returns the parts to draw: the regions, the bench block, and a body's outline. Reuses
/// the parts in `previous` whose shape still exists.
[[nodiscard]] std::vector<AnatomyPart> anatomy_parts(const Problem& problem,
                                                     const std::vector<AnatomyPart>& previous = {});

}  // namespace ablate::gpu
