#include "engine/io/results/vtu_file.hpp"

#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

#include "engine/io/files/vtk_files.hpp"

namespace ablate {
namespace {

void add_array(vtkUnstructuredGrid& grid, const char* name, const std::vector<float>& values) {
  const vtkNew<vtkFloatArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(std::ssize(values) / grid.GetNumberOfPoints()));
  array->SetNumberOfValues(std::ssize(values));
  std::ranges::copy(values, array->GetPointer(0));
  grid.GetPointData()->AddArray(array);
}

void add_tissues(vtkUnstructuredGrid& grid, const TetMesh& mesh) {
  const vtkNew<vtkUnsignedCharArray> tissue;
  tissue->SetName("tissue");
  for (const TissueId id : mesh.tissue) tissue->InsertNextValue(id);
  grid.GetCellData()->AddArray(tissue);
}

/// Zeros where mechanics is off.
void add_stress(vtkUnstructuredGrid& grid, const FieldSet& fields) {
  const std::size_t count = fields.mesh->nodes_mm.size();
  std::vector<float> von_mises(count);
  std::vector<float> pressure(count);
  std::vector<float> strain(count);
  std::vector<float> displacement(3 * count);
  std::vector<float> tensor(6 * count);
  if (const StressField* stress = fields.stress.get()) {
    for_each_index(count, [&](NodeId node) {
      const MeshPoint place = stress->mesh == fields.mesh
                                  ? MeshPoint{{node, node, node, node}, {1, 0, 0, 0}}
                                  : stress->mesh->locator.locate(fields.mesh->nodes_mm[node]);
      const StressTensor here = stress->stress_at(fields.mesh->nodes_mm[node], place);
      von_mises[node] = here.von_mises();
      pressure[node] = here.pressure();
      strain[node] = place.sample(stress->strain);
      const glm::vec3 moved = place.sample(stress->displacement_mm);
      for (int axis = 0; axis < 3; ++axis) {
        displacement[3 * node + axis] = moved[axis];
        tensor[6 * node + axis] = here.normal[axis];
        tensor[6 * node + 3 + axis] = here.shear[axis];
      }
    });
  }
  add_array(grid, "von_mises_pa", von_mises);
  add_array(grid, "pressure_pa", pressure);
  add_array(grid, "strain", strain);
  add_array(grid, "displacement_mm", displacement);
  add_array(grid, "stress_pa", tensor);
}

}  // namespace

void write_vtu(const Path& path, const FieldSet& fields) {
  const vtkSmartPointer<vtkUnstructuredGrid> grid = grid_of(*fields.mesh);
  add_tissues(*grid, *fields.mesh);
  add_array(*grid, "temperature_c", fields.temperature_c);
  add_array(*grid, "damage", fields.damage);
  if (!fields.coldest_c.empty()) add_array(*grid, "coldest_c", fields.coldest_c);
  add_array(*grid, "gas",
            fields.gas.empty() ? std::vector<float>(fields.damage.size()) : fields.gas);
  add_stress(*grid, fields);

  write_grid(path, *grid);
}

}  // namespace ablate
