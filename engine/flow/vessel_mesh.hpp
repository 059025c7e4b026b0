#pragma once

#include "engine/flow/enrichment.hpp"
#include "engine/flow/flow_case.hpp"

namespace ablate::flow {

inline constexpr int wall_layers = 3;

/// Returns a mesh that follows the vessel: its lumen and, if the wall is elastic, all round it.
[[nodiscard]] TriangleMesh fitted_mesh(const FlowCase& vessel);

/// The mesh that carries the heat, and where each of its nodes lies on the fitted mesh.
struct HeatMesh {
  EnrichedMesh enriched;
  std::vector<Crossing> places;
};

/// It is the fitted mesh itself, unless tissue lies round a rigid wall. Then it has the same
/// columns, but straight rows, which the wall cuts.
[[nodiscard]] HeatMesh heat_mesh(const FlowCase& vessel, const TriangleMesh& fitted);

}  // namespace ablate::flow
