#include "bench/proofs/specimens.hpp"

#include <fmt/format.h>

#include "engine/base/random.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate::proof {
namespace {

ImportedMesh mesh_of(const Specimen& specimen) {
  const int cells = specimen.resolution.cells;
  const VoxelGrid nodes{glm::ivec3(cells + 1)};
  const auto to_unit_cube = [&](const Vec3& at) { return 2.0 * at / double(cells) - 1.0; };
  MeshBuilder builder;
  Random random(1);
  for (std::size_t node = 0; node < nodes.count(); ++node) {
    const Vec3 regular = to_unit_cube(nodes.place(node));
    Vec3 shift = random.jitter(2 * specimen.resolution.jitter / cells);
    for (int axis = 0; axis < 3; ++axis) shift[axis] *= specimen.keeps(regular, axis) ? 0 : 1;
    builder.add_node(static_cast<MeshBuilder::Id>(node), specimen.map(regular + shift));
  }
  const VoxelGrid cubes{glm::ivec3(cells)};
  for (std::size_t cube = 0; cube < cubes.count(); ++cube) {
    const Vec3 middle = to_unit_cube(Vec3(cubes.place(cube)) + 0.5);
    if (!specimen.has(middle)) continue;
    const glm::ivec3 outward = glm::sign(middle);
    for (const auto& path : cube_paths) {
      glm::ivec3 corner = cubes.place(cube) + (1 - outward) / 2;
      std::vector<MeshBuilder::Id> ids{static_cast<MeshBuilder::Id>(nodes.index(corner))};
      for (const int axis : path) {
        corner[axis] += outward[axis];
        ids.push_back(static_cast<MeshBuilder::Id>(nodes.index(corner)));
      }
      builder.add_cell(0, CellKind::tetrahedron, ids);
    }
  }
  return builder.finish();
}

}  // namespace

SharedDiscretisation Specimen::discretised(const std::string& text) const {
  auto scenario = std::make_shared<Scenario>(*parse_scenario("format = 1\n" + text, "proof"));
  scenario->problem.anatomy.mesh = std::make_shared<MeshBody>(mesh_of(*this));
  return discretise(scenario, {}, BloodFlow(scenario->problem), {}, ignore_progress);
}

double relative_l2(const TetMesh& mesh,
                   const std::function<Comparison(const MeshPoint&, const Vec3&)>& compare) {
  double error = 0;
  double exact = 0;
  for (std::uint32_t tet = 0; tet < mesh.tets.size(); ++tet) {
    for (int corner = 0; corner < 4; ++corner) {
      MeshPoint point{mesh.tets[tet], {}, tet};
      // The four-point Gauss rule for a tetrahedron.
      point.weights.fill(0.1381966F);
      point.weights.at(corner) = 0.5854102F;
      const Comparison sample = compare(point, point.position_mm(mesh));
      error += tet_volume_mm3(mesh, point.nodes) * sample.error * sample.error;
      exact += tet_volume_mm3(mesh, point.nodes) * sample.exact * sample.exact;
    }
  }
  return std::sqrt(error / exact);
}

double relative_l2(const TetMesh& mesh, const std::vector<float>& computed,
                   const std::function<double(const Vec3&)>& exact) {
  return relative_l2(mesh, [&](const MeshPoint& point, const Vec3& at_mm) {
    return Comparison{point.sample(computed) - exact(at_mm), exact(at_mm)};
  });
}

HeatState warmed(const HeatModel& model, const std::function<double(const Vec3&)>& rise_k) {
  HeatState state = HeatState::uniform(model, body_c);
  for (std::size_t node = 0; node < state.enthalpy.size(); ++node) {
    state.enthalpy[node] =
        model.laws.enthalpy_at(model.tissue[node], body_c + rise_k(model.mesh->nodes_mm[node]));
  }
  return state;
}

std::string plain_liver(const std::string& more) {
  return fmt::format(
      "[tissue.liver]\ndensity_kg_m3 = 1000\nheat_capacity_j_kg_k = {}\nconductivity_w_m_k = "
      "{}\narrhenius = 'off'\n{}\n",
      capacity_j_m3_k / 1000, conductivity_w_m_k, more);
}

}  // namespace ablate::proof
