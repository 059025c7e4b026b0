#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/fields/fields.hpp"

namespace ablate {

/// The nodes of one mesh at which heat or cold does harm.
struct NodesAtRisk {
  struct Node {
    NodeId id = 0;
    TissueId tissue = 0;
    float volume_ml = 0;
  };

  NodesAtRisk() = default;
  NodesAtRisk(const Problem& problem, const TetMesh& mesh, const NodeCorners& corners);

  [[nodiscard]] bool empty() const { return organs.empty() && wall.empty() && blood.empty(); }

  std::vector<Node> organs;  ///< In the organs at risk, and in the skin.
  std::vector<Node> wall;    ///< In the body wall, with its skin.
  std::vector<Node> blood;
};

/// Logs each kind of injury once for each organ and each kind of vessel, and the wall's first.
/// Keeps the wall's destroyed volume up to date.
void log_thermal_injuries(Logbook& log, const Problem& problem, const NodesAtRisk& nodes,
                          const FieldSet& fields, double now_s);

}  // namespace ablate
