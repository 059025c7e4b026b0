#pragma once

#include <any>

#include "engine/assess/thermal_injury.hpp"
#include "engine/base/progress.hpp"
#include "engine/coupling/site.hpp"
#include "engine/physics/heat_model.hpp"
#include "engine/physics/stress_model.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// The meshes for some sites, and all that the solvers derive from them on the host. It never
/// changes, so any thread may build or hold it.
struct Discretisation {
  SharedScenario scenario;  ///< The scenario, with the anatomy that was meshed.
  std::vector<Site> sites;
  SharedMesh mesh;
  NodeCorners corners;
  /// What each kind of energy has prepared. The entries are empty if there are no sites.
  std::vector<std::any> source_models;
  std::shared_ptr<const HeatModel> heat;
  std::shared_ptr<const StressModel> stress;  ///< Null if mechanics is off.
  std::vector<MeshPoint> places;              ///< The location of each node in the previous mesh.
  NodesAtRisk at_risk;
};

using SharedDiscretisation = std::shared_ptr<const Discretisation>;

/// Builds the meshes and models for those sites. `before` is the previous mesh, and may be null.
[[nodiscard]] SharedDiscretisation discretise(const SharedScenario& scenario,
                                              std::vector<Site> sites, const BloodFlow& blood,
                                              const SharedMesh& before, const Progress& progress);

/// Returns the mesh for heat and current as it is before any event.
[[nodiscard]] TetMesh first_mesh(const Scenario& scenario);

}  // namespace ablate
