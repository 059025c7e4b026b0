#pragma once

#include <map>

#include "engine/physics/problem.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

/// What a region is drawn as. The first four are the channels in the cut's tissue map.
enum class PartKind : std::uint8_t { organ, tumour, vessel, other, bone, skin, drape, unseen };

[[nodiscard]] PartKind kind_of(const Problem& problem, const Region& region);

struct AnatomyPart {
  PartKind kind = PartKind::other;
  glm::vec3 colour{};
  TissueMesh mesh;
  SharedShape shape;  ///< Null for one that is no region.
};

/// One for each region, the block, and a body's skin and drapes. Those of `kept` whose shape is
/// still there are used again.
[[nodiscard]] std::vector<AnatomyPart> anatomy_parts(const Problem& problem,
                                                     const std::vector<AnatomyPart>& kept = {});

}  // namespace ablate::gpu
