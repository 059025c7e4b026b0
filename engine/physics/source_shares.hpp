#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Returns the nodes that a temperature source fixes: those in its group or region, or else the
/// nearest one.
[[nodiscard]] std::vector<NodeId> fixed_nodes(const Source& source, const SearchableMesh& mesh);

/// Returns the watts that each node receives from a heat source.
[[nodiscard]] std::vector<double> nodal_watts(const Source& source, const Anatomy& anatomy,
                                              const SearchableMesh& mesh);

}  // namespace ablate
