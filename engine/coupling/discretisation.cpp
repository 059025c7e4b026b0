#include "engine/coupling/discretisation.hpp"

#include "engine/coupling/mesh_plan.hpp"
#include "engine/energy/energy_sources.hpp"
#include "engine/mesh/grid_mesh.hpp"

namespace ablate {

namespace {

TetMesh heat_mesh(const Scenario& scenario, std::span<const Site> sites) {
  if (!scenario.has_fixed_mesh()) return MeshPlan(scenario, sites).fine_mesh();
  const Anatomy& anatomy = scenario.problem.anatomy;
  const auto tissue_at = [&](const Vec3& point) { return anatomy.tissue_at(point); };
  if (scenario.cells) return grid_mesh(anatomy.domain, *scenario.cells, tissue_at);
  TetMesh mesh = static_cast<const TetMesh&>(anatomy.mesh->mesh);
  finish_mesh(mesh, tissue_at);
  return mesh;
}

}  // namespace

SharedDiscretisation discretise(const SharedScenario& scenario, std::vector<Site> sites,
                                const BloodFlow& blood, const SharedMesh& before,
                                const Progress& progress) {
  const Problem& problem = scenario->problem;

  auto made = std::make_shared<Discretisation>();
  made->scenario = scenario;
  made->sites = std::move(sites);

  progress("Meshing");

  made->mesh = std::make_shared<SearchableMesh>(heat_mesh(*scenario, made->sites));
  made->corners = node_corners(*made->mesh);
  if (before) made->places = before->locator.locate(made->mesh->nodes_mm);

  made->at_risk = NodesAtRisk(problem, *made->mesh, made->corners);
  progress("Preparing heat and current");
  made->heat =
      std::make_shared<HeatModel>(problem, made->mesh, made->corners, blood, metal_of(made->sites));
  made->source_models = made->sites.empty()
                            ? std::vector<std::any>(energy_kinds().size())
                            : EnergySources::prepare(problem, *made->mesh, made->corners);

  if (problem.mechanics.law != StressLaw::off) {
    progress("Preparing stress");
    const SharedMesh coarse =
        scenario->has_fixed_mesh()
            ? made->mesh
            : std::make_shared<SearchableMesh>(MeshPlan(*scenario, made->sites).stress_mesh());
    made->stress = std::make_shared<StressModel>(problem, coarse, *made->mesh);
  }
  return made;
}

TetMesh first_mesh(const Scenario& scenario) {
  std::vector<Site> sites;
  sites.reserve(scenario.probes.size());
  for (const Probe& probe : scenario.probes) sites.push_back(Site::of(probe));
  return heat_mesh(scenario, sites);
}

}  // namespace ablate
