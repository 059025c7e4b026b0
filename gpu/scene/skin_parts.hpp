#pragma once

#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {

/// The skin is bare but for this much at each end of the trunk.
inline constexpr double draped_mm = 22;

/// Returns the bare skin, with about that many points round the trunk.
[[nodiscard]] Mesh skin_mesh(const Body& body, int columns);

/// Returns the nipples, where their places are known.
[[nodiscard]] Mesh nipples_mesh(const Body& body);

/// Returns what a hand feels through the skin: parts with the ribs' outlines and the right lung's
/// lower edge, and one with anchors for the name of each intercostal space and landmark. It is
/// empty unless the ribs are numbered.
[[nodiscard]] std::vector<AnatomyPart> palpated_parts(const Problem& problem);

}  // namespace ablate::gpu
