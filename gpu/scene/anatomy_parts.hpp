#pragma once

#include "engine/physics/problem.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

/// What a region is drawn as. The order is that of the channels in the cut's tissue map.
enum class PartKind : std::uint8_t { organ, tumour, vessel, other };

[[nodiscard]] PartKind kind_of(const Problem& problem, const Region& region);

struct AnatomyPart {
  PartKind kind = PartKind::other;
  glm::vec3 colour{};
  TissueMesh mesh;
};

/// The organ or the block first, then one part for each other tissue.
[[nodiscard]] std::vector<AnatomyPart> anatomy_parts(const Problem& problem);

}  // namespace ablate::gpu
