#include "engine/io/results/vtu_file.hpp"

#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

#include "engine/io/files/vtk_files.hpp"

namespace ablate {
namespace {

void add_tissues(vtkUnstructuredGrid& grid, const TetMesh& mesh) {
  const vtkNew<vtkUnsignedCharArray> tissue;
  tissue->SetName("tissue");
  for (const TissueId id : mesh.tissue) tissue->InsertNextValue(id);
  grid.GetCellData()->AddArray(tissue);
}

/// Returns the mechanical state at each node of the thermal mesh; zeros if mechanics is off.
std::vector<MechanicalState> sample_mechanics(const FieldSet& fields) {
  std::vector<MechanicalState> states(fields.mesh->nodes_mm.size());
  const StressField* stress = fields.stress.get();
  if (stress == nullptr) return states;
  for_each_index(states.size(), [&](NodeId node) {
    const Vec3& at_mm = fields.mesh->nodes_mm[node];
    const MeshPoint location = stress->mesh == fields.mesh
                                   ? MeshPoint{{node, node, node, node}, {1, 0, 0, 0}}
                                   : stress->mesh->locator.locate(at_mm);
    states[node] = stress->state_at(at_mm, location);
  });
  return states;
}

/// Adds the displacement vector and the stress tensor, since `all_fields` has only scalars.
void add_components(vtkUnstructuredGrid& grid, const std::vector<MechanicalState>& states) {
  std::vector<float> displacement(3 * states.size());
  std::vector<float> tensor(6 * states.size());
  for (std::size_t node = 0; node < states.size(); ++node) {
    for (int axis = 0; axis < 3; ++axis) {
      displacement[3 * node + axis] = states[node].displacement_mm[axis];
      tensor[6 * node + axis] = states[node].stress_pa.normal[axis];
      tensor[6 * node + 3 + axis] = states[node].stress_pa.shear[axis];
    }
  }
  add_point_array(grid, "displacement_mm", displacement);
  add_point_array(grid, "stress_pa", tensor);
}

}  // namespace

void write_vtu(const Path& path, const FieldSet& fields) {
  const vtkSmartPointer<vtkUnstructuredGrid> grid = grid_of(*fields.mesh);
  add_tissues(*grid, *fields.mesh);
  const std::vector<MechanicalState> mechanics = sample_mechanics(fields);
  for (const Field* field : all_fields) {
    if (field->array.empty()) continue;
    std::vector<float> values;
    if (field->is_mechanical()) {
      values.resize(mechanics.size());
      if (fields.stress) std::ranges::transform(mechanics, values.begin(), field->of_mechanics);
    } else {
      values = node_values(*field, fields);
    }
    if (!values.empty()) add_point_array(*grid, std::string(field->array).c_str(), values);
  }
  add_components(*grid, mechanics);
  write_grid(path, *grid);
}

}  // namespace ablate
