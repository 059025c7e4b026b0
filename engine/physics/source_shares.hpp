#pragma once

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// The nodes that a source of temperature holds: those in its place, or else the nearest.
[[nodiscard]] std::vector<NodeId> held_nodes(const Source& source, const SearchableMesh& mesh);

/// What each node gets of a source of heat.
[[nodiscard]] std::vector<double> nodal_watts(const Source& source, const Anatomy& anatomy,
                                              const SearchableMesh& mesh);

}  // namespace ablate
