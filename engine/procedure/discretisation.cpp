#include "engine/procedure/discretisation.hpp"

#include "engine/mesh/grid_mesh.hpp"
#include "engine/physics/current_solver.hpp"
#include "engine/procedure/mesh_plan.hpp"

namespace ablate {

SharedDiscretisation discretise(const SharedScenario& scenario, std::vector<Site> sites,
                                const BloodFlow& blood, const SharedMesh& before,
                                const Progress& progress) {
  const Problem& problem = scenario->problem;
  const MeshPlan plan(*scenario, sites);
  auto made = std::make_shared<Discretisation>();
  made->scenario = scenario;
  made->sites = std::move(sites);

  progress("Meshing");
  const auto tissue_at = [&](const Vec3& point) { return problem.anatomy.tissue_at(point); };
  made->mesh = std::make_shared<SearchableMesh>(
      scenario->cells ? grid_mesh(problem.anatomy.domain, *scenario->cells, tissue_at)
                      : plan.fine_mesh());
  made->corners = node_corners(*made->mesh);
  if (before) made->places = before->locator.locate(made->mesh->nodes_mm);

  for (NodeId node = 0; node < made->mesh->nodes_mm.size(); ++node) {
    const TissueId tissue = tissue_at(made->mesh->nodes_mm[node]);
    if (problem.tissues[tissue].is_at_risk) made->at_risk.emplace_back(node, tissue);
  }
  progress("Preparing heat and current");
  made->heat = std::make_shared<HeatModel>(problem, made->mesh, made->corners, blood);
  if (!made->sites.empty()) {
    made->current_weights = current_weights(problem, *made->mesh, made->corners);
  }

  if (problem.mechanics.law != StressLaw::off) {
    progress("Preparing stress");
    const SharedMesh coarse =
        scenario->cells ? made->mesh : std::make_shared<SearchableMesh>(plan.stress_mesh());
    made->stress = std::make_shared<StressModel>(problem, coarse, *made->mesh);
  }
  return made;
}

}  // namespace ablate
